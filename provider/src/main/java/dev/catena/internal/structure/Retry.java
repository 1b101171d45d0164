package dev.catena.internal.structure;

import dev.catena.TransactionConflictException;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Transaction;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Runs a unit of work until it commits. */
final class Retry {
    private Retry() {}

    static <R extends @Nullable Object> R run(
            Graph graph,
            GraphTransaction transactions,
            Backoff backoff,
            int attempts,
            Function<? super GraphTraversalSource, R> work) {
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
            TransactionConflictException lost;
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
                lost = conflict;
            } finally {
                state.retrying = false;
                if (transactions.peek() != null) {
                    transactions.rollback();
                }
            }
            if (attempt >= attempts) {
                throw lost;
            }
            try {
                backoff.after(
                        lost.getCause() instanceof ConflictException cause ? cause : new ConflictException("Conflict"));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw lost;
            }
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
