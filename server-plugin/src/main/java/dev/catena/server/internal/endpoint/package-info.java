/** Puts together all that answers on one port. Nothing else inside the server uses this package. */
@NullMarked
package dev.catena.server.internal.endpoint;

import org.jspecify.annotations.NullMarked;
