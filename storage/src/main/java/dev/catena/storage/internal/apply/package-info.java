/**
 * Turns logical changes into records, chains, groups, counters and index entries. Commits and recovery take the same
 * path. Only the committer's thread comes here.
 */
@NullMarked
package dev.catena.storage.internal.apply;

import org.jspecify.annotations.NullMarked;
