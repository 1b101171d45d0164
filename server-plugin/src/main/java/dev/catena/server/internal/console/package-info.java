/** Catena in Gremlin Console. It runs in the console's process, and needs none of the server. */
@NullMarked
package dev.catena.server.internal.console;

import org.jspecify.annotations.NullMarked;
