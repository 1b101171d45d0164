package dev.catena.engine.internal.run;

import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The graph that plans run on. Any thread may call it. */
public interface Host {
    Store store();

    EngineOptions options();

    /** The calling thread's transaction. */
    Transaction transaction();

    /** Runs work in the calling thread as if a transaction were its own. */
    void runIn(Transaction transaction, Runnable work);

    /** Whether {@link #runIn} is possible, so that other threads can help. */
    boolean allowsThreads();

    MemoryPool pool();

    /** A reservation for a query. If that is left half read, it lapses with the caller's transaction. */
    Reservation reserveMemory();

    Object element(Transaction transaction, Kind kind, long ref);

    /** The kind of one of this graph's own elements; null for any other value. */
    @Nullable
    Kind kindOf(Object value);

    /** What stands for one of this graph's own elements on disk, whatever becomes of it; null for any other value. */
    @Nullable
    Serializable freeze(Object value);

    /** The element for what {@link #freeze} gave, and any other value as it is. It needs no transaction. */
    Object thaw(Object value);

    /** {@code NONE} for anything but an element of this kind that exists. */
    long refOf(Transaction transaction, Kind kind, @Nullable Object value);

    /** The element that an id names, or {@code NONE}. An element may stand for its id. */
    long find(Transaction transaction, Kind kind, @Nullable Object id);

    /** The element whose id is not text, and prints as this text; or {@code NONE}. */
    long findPrintedAs(Transaction transaction, Kind kind, String text);

    /** What a query throws when its thread is interrupted. */
    RuntimeException interrupted();

    /** What a user runs to create an index. */
    String indexCreation(Kind kind, @Nullable String owner, String key, boolean perVertex);
}
