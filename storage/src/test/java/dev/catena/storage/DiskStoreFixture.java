package dev.catena.storage;

import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A store in real files, with small pages and frequent checkpoints, that must check clean after each test. */
public abstract class DiskStoreFixture {
    /** Tokens that are valid as a label, a type and a key alike. */
    protected static final int FIRST = 0;

    protected static final int SECOND = 1;
    protected static final int[] NO_LABELS = Stores.NO_LABELS;

    @TempDir
    protected Path directory;

    protected Store store;

    protected StoreOptions options() {
        return new StoreOptions()
                .pageBytes(1024)
                .cacheBytes(1 << 20)
                .checkpointBytes(64 << 10)
                .removalThreshold(40)
                .syncCommits(false);
    }

    @BeforeEach
    protected final void open() {
        store = StoreFactory.open(directory.resolve("store"), options());
        RandomWrites.internNames(store);
    }

    protected final void reopen() {
        store.close();
        open();
    }

    @AfterEach
    protected final void checkAndClose() {
        try (Store closing = store) {
            Stores.assertClean(closing);
        }
    }

    protected final void run(Consumer<Transaction> work) {
        Stores.run(store, work);
    }

    protected final <T> T call(Function<Transaction, T> work) {
        return Stores.call(store, work);
    }
}
