/**
 * A pattern made ready for one graph: its slots as numbers, its names as tokens, its conditions as checks, and what
 * the counts and samples say about each. Nothing here is thread-safe.
 */
@NullMarked
package dev.catena.engine.internal.pattern;

import org.jspecify.annotations.NullMarked;
