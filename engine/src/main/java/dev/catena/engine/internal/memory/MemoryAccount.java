package dev.catena.engine.internal.memory;

import dev.catena.storage.LimitException;

/** What one structure holds of a query's memory. */
public interface MemoryAccount {
    long bytes();

    /** @throws LimitException if the query has to fail; nothing is counted then */
    void resize(long total);
}
