package dev.catena.server.internal.run;

import dev.catena.storage.internal.Transaction;
import org.jspecify.annotations.Nullable;

/** A client's transaction between its requests, when no thread has it. One thread may call it at a time. */
public final class ParkedTransaction implements AutoCloseable {
    private final ServedGraph graph;
    private final boolean onlyReads;
    private @Nullable Transaction parked;

    public ParkedTransaction(ServedGraph graph, boolean onlyReads) {
        this.graph = graph;
        this.onlyReads = onlyReads;
    }

    public ServedGraph graph() {
        return graph;
    }

    public boolean hasWrites() {
        return parked != null && parked.hasWrites();
    }

    /** Makes it the calling thread's. */
    void attach() {
        // If an earlier rollback on this thread failed, this request must not commit what that left.
        graph.rollback();
        if (parked != null) {
            graph.access().resumeTransaction(parked);
            parked = null;
        } else if (onlyReads) {
            graph.access().beginForReading();
        }
    }

    void park() {
        Transaction open = graph.access().suspendTransaction();
        parked = open != null ? open : parked;
    }

    /** Rolls back what is not committed. */
    @Override
    public void close() {
        Transaction open = parked;
        parked = null;
        if (open != null) {
            open.close();
        }
    }
}
