package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.isolation.ReadSet;

/** Does to a read set what lack of room does. */
public final class Coarsening {
    private Coarsening() {}

    public static void force(Transaction transaction) {
        ReadSet reads = ((StoreTransaction) transaction).reads;
        if (reads != null) {
            reads.coarsenTo(0);
        }
    }
}
