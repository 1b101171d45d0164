package dev.catena.server.internal.run;

import dev.catena.storage.internal.Transaction;
import org.jspecify.annotations.Nullable;

/** A client's transaction between its requests, when no thread has it. One thread may call it at a time. */
public final class ParkedTransaction implements AutoCloseable {
    private final ServedGraph graph;
    private final boolean onlyReads;
    private @Nullable Transaction parked;
    private long commitsBefore;
    private boolean committed;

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

    /** The failure as its client must hear it, who may not repeat what an earlier request has committed. */
    public Problem explain(Problem problem) {
        return committed ? problem.afterCommits() : problem;
    }

    /** Makes it the calling thread's. */
    void attach() {
        commitsBefore = graph.access().storedCommits();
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
        committed = committed || graph.access().storedCommits() != commitsBefore;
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
