package dev.catena.storage.internal.tx;

import dev.catena.storage.Isolation;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.isolation.Turns;

/**
 * What keeps a store's transactions apart, and fair.
 *
 * @param isolation with which a transaction starts
 * @param readBudget for the read sets of those that write
 */
public record Concurrency(Isolation isolation, MemoryBudget readBudget, Turns turns) {
    private static final int WRITE_PARTS_TO_ONE_READ = 4;

    public Concurrency(StoreOptions options) {
        this(options.isolation(), new MemoryBudget(options.transactionBytes() / WRITE_PARTS_TO_ONE_READ), new Turns());
    }
}
