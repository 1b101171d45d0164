/** PackStream, the encoding of Bolt, and the forms that Cypher's values have in it. It knows nothing of connections. */
@NullMarked
package dev.catena.server.internal.packstream;

import org.jspecify.annotations.NullMarked;
