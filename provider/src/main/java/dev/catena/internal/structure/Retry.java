package dev.catena.internal.structure;

import dev.catena.TransactionConflictException;
import dev.catena.storage.internal.Transaction;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Runs a unit of work until it commits. */
final class Retry {
    private static final long FIRST_PAUSE_NANOS = 50_000;
    private static final int MAX_DOUBLINGS = 10;

    private Retry() {}

    static <R extends @Nullable Object> R run(
            Graph graph, GraphTransaction transactions, int attempts, Function<? super GraphTraversalSource, R> work) {
        GraphTransaction.State state = transactions.threadState();
        if (state.retrying) {
            return finished(work.apply(graph.traversal()));
        }
        Transaction earlier = transactions.peek();
        if (earlier != null) {
            if (earlier.hasWrites()) {
                throw new IllegalStateException(
                        "This thread has uncommitted writes. Commit them or roll them back before inTransaction()");
            }
            transactions.rollback();
        }
        for (int attempt = 1; ; attempt++) {
            state.retrying = true;
            try {
                transactions.open();
                R result = finished(work.apply(graph.traversal()));
                state.retrying = false;
                if (transactions.peek() != null) {
                    transactions.commit();
                }
                return result;
            } catch (TransactionConflictException conflict) {
                if (attempt >= attempts || Thread.currentThread().isInterrupted()) {
                    throw conflict;
                }
            } finally {
                state.retrying = false;
                if (transactions.peek() != null) {
                    transactions.rollback();
                }
            }
            // A random pause keeps the losers of one round from meeting again in the next.
            long longestNanos = FIRST_PAUSE_NANOS << Math.min(attempt - 1, MAX_DOUBLINGS);
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longestNanos));
        }
    }

    /** Traversals are lazy, so one that is handed back unstarted would write nothing, and say nothing of it. */
    private static <R extends @Nullable Object> R finished(R result) {
        if (result instanceof Traversal.Admin<?, ?> traversal && !traversal.isLocked()) {
            throw new IllegalStateException(
                    "The work returned a traversal that never ran. End it with iterate(), next() or toList()");
        }
        return result;
    }
}
