package dev.catena.storage.internal;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.StoreFiles;
import dev.catena.storage.internal.io.BackupDisk;
import java.nio.file.Path;
import java.util.List;

/**
 * An open store. Any thread may call it. A commit that returned survives a crash, and no commit survives in part.
 *
 * <p>Every failure is a {@link StoreException}, whose message is written for the user.
 */
public interface Store extends AutoCloseable {
    /** Opens the store in a directory, replaying its log, or creates one there. */
    static Store open(Path directory, StoreOptions options) {
        return Opener.open(directory, options);
    }

    /** Opens a backup for reading, without locking or changing it, so that many processes may read it at once. */
    static Store openBackup(Path directory, StoreOptions options) {
        return Opener.open(BackupDisk.of(directory), options, Runnable::run);
    }

    /** The same engine with no files. */
    static Store inMemory(StoreOptions options) {
        return Opener.inMemory(options);
    }

    /** Whether the directory holds a store. */
    static boolean existsIn(Path directory) {
        return StoreFiles.existsIn(directory);
    }

    /** Starts a transaction on the latest commit, for one thread at a time. It never waits. */
    Transaction begin();

    /** Starts a transaction that several threads may use at once, cursors included. */
    Transaction beginShared();

    /** For work that is about to make its first attempt. */
    Backoff backoff();

    /** Vertex labels. */
    NameTable labels();

    /** Edge types. */
    NameTable types();

    /** Property keys. */
    NameTable keys();

    StoreMetrics metrics();

    /** What is wrong right now; nothing if the store is well. It answers at once, also during a commit. */
    List<Fault> faults();

    /** Moves every commit from the log into the page file. The store also does so by itself. */
    void checkpoint();

    /** Writes the latest commit as a store of its own into an empty or new directory, while writers go on. */
    void backup(Path target);

    /** Checkpoints and releases the directory. Transactions still open are rolled back. */
    @Override
    void close();
}
