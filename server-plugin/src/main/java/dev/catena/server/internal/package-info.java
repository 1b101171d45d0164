/** The inside of the server. None of it is public API. */
@NullMarked
package dev.catena.server.internal;

import org.jspecify.annotations.NullMarked;
