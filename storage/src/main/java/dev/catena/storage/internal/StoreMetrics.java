package dev.catena.storage.internal;

/** Totals since the store was opened, and its present sizes. */
public record StoreMetrics(
        long commits,
        long conflicts,
        long logSyncs,
        long checkpoints,
        long pagesRead,
        long pagesWritten,
        long cacheEvictions,
        long cacheBytes,
        long pageFileBytes,
        long logBytes,
        long openTransactions) {}
