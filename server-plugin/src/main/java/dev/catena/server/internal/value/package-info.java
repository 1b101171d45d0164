/** Puts results into forms that each kind of client can read. It runs while their transaction is open. */
@NullMarked
package dev.catena.server.internal.value;

import org.jspecify.annotations.NullMarked;
