package dev.catena.internal.computer;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;

/** One snapshot that any thread may read, each through a transaction of its own. It ends when closed, or as garbage. */
final class SharedSnapshot {
    private static final Cleaner CLEANER = Cleaner.create();

    final GraphAccess access;

    private final ThreadLocal<Transaction> readers;
    private final Cleaner.Cleanable ending;

    /** Takes the transaction over. */
    SharedSnapshot(GraphAccess access, Transaction origin) {
        this.access = access;
        List<Transaction> all = new ArrayList<>(List.of(origin));
        this.readers = ThreadLocal.withInitial(() -> {
            synchronized (all) {
                all.add(origin.fork());
                return all.get(all.size() - 1);
            }
        });
        this.ending = CLEANER.register(this, () -> {
            synchronized (all) {
                all.forEach(Transaction::close);
            }
        });
    }

    Transaction reader() {
        return readers.get();
    }

    void close() {
        ending.clean();
    }
}
