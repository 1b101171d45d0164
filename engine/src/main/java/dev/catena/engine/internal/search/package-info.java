/**
 * Finds a pattern's matches a batch at a time. A stage is a set of filled slots, and chooses for each row the access
 * that is cheapest for it; stages are built when they are first reached. Parts of the pattern that nobody reads are
 * counted, not listed. Nothing here is thread-safe.
 */
@NullMarked
package dev.catena.engine.internal.search;

import org.jspecify.annotations.NullMarked;
