package dev.catena.storage.internal;

import dev.catena.storage.CheckReport;
import dev.catena.storage.StoreException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open store. Any thread may call it. A commit that returned survives a crash, and no commit survives in part.
 *
 * <p>Every failure is a {@link StoreException}, whose message is written for the user.
 */
public interface Store extends AutoCloseable {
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

    /** Labels or types. */
    default NameTable owners(Kind kind) {
        return kind == Kind.VERTEX ? labels() : types();
    }

    /** Property keys. */
    NameTable keys();

    StoreMetrics metrics();

    /** What is wrong right now; nothing if the store is well. It answers at once, also during a commit. */
    List<Fault> faults();

    /** Moves every commit from the log into the page file. The store also does so by itself. */
    void checkpoint();

    /** Checks the latest commit as {@code StoreTools.check} does, while writers go on. */
    CheckReport check(Consumer<String> problems);

    /**
     * Writes the latest commit as a store of its own into an empty or new directory, while writers go on. To an earlier
     * backup of this store it adds what is new.
     */
    void backup(Path target);

    /**
     * Writes what an earlier backup lacks into an empty or new directory, for that backup to take.
     *
     * @param tip where that backup says that it ends
     */
    void backupAfter(String tip, Path target);

    /**
     * The next rows of the change feed, in commit order: at least one if there is any, and perhaps fewer than the limit.
     *
     * @param after null for the oldest that are kept
     * @throws dev.catena.storage.CursorException if any would be left out
     */
    List<ElementChange> changes(@Nullable ChangeCursor after, int limit);

    /** The last rows of the change feed, newest first, back to a gap or to a page's worth. Null if no history is kept. */
    @Nullable
    List<ElementChange> latestChanges(int limit);

    /** Checkpoints and releases the directory. Transactions still open are rolled back. */
    @Override
    void close();
}
