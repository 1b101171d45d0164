/**
 * Adjacency and property columns as plain arrays, filled by use and within a part of the cache's budget. The records
 * stay the truth: a commit marks the entries that it touches, and those are read from the records again.
 */
@NullMarked
package dev.catena.storage.internal.cache;

import org.jspecify.annotations.NullMarked;
