/** Rows that are kept: in memory, sorted, and on disk when memory runs short. Nothing here is thread-safe. */
@NullMarked
package dev.catena.engine.internal.spill;

import org.jspecify.annotations.NullMarked;
