package dev.catena.storage;

import java.time.Instant;

/**
 * The last commit in a restored store.
 *
 * @param time the epoch for a commit of 0.1.0, which kept no times
 */
public record RestorePoint(long commit, Instant time) {}
