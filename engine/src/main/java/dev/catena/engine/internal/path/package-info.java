/** Searches for paths of any length, over refs and storage cursors. Nothing here is thread-safe. */
@NullMarked
package dev.catena.engine.internal.path;

import org.jspecify.annotations.NullMarked;
