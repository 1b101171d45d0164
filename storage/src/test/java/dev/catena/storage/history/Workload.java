package dev.catena.storage.history;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;

/** Concurrent transactions that record what they did and saw, and a judge of that record. */
interface Workload {
    int KEY = 0;

    void setUp(Transaction tx);

    /** Makes one attempt, which may roll back on purpose, conflict or commit. The number is unique. */
    void write(Store store, Random random, int number);

    void read(Store store);

    /** The anomalies in the record, whose last read came after all writes. */
    Set<Anomaly> judge();

    enum Anomaly {
        LOST_UPDATE,
        DIRTY_READ,
        TORN_READ,
        STALE_READ,
        DANGLING_EDGE
    }

    /** Does the work, and then rolls back or tries to commit. True if it committed. */
    static boolean attempt(Store store, boolean rollBack, Consumer<Transaction> work) {
        // The yield lets other transactions overlap this one, on a single core too.
        Consumer<Transaction> overlapping = work.andThen(tx -> Thread.yield());
        if (!rollBack) {
            return Stores.attempt(store, overlapping);
        }
        try (Transaction tx = store.begin()) {
            overlapping.accept(tx);
        }
        return false;
    }
}
