/** Numbering rows by their keys, and the running aggregates of each number. Nothing here is thread-safe. */
@NullMarked
package dev.catena.engine.internal.group;

import org.jspecify.annotations.NullMarked;
