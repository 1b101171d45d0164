package dev.catena.internal.structure;

import dev.catena.storage.Isolation;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Transaction;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.jspecify.annotations.Nullable;

/** Runs a unit of work until it commits. */
public final class Retry {
    private Retry() {}

    static <R extends @Nullable Object> R run(
            Graph graph,
            GraphTransaction transactions,
            Backoff backoff,
            int attempts,
            @Nullable Isolation isolation,
            Function<? super GraphTraversalSource, R> work) {
        GraphTransaction.State state = transactions.threadState();
        if (state.retrying) {
            if (isolation == Isolation.SERIALIZABLE) {
                transactions.setIsolation(isolation);
            }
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
            TransactionException lost;
            state.retrying = true;
            try {
                transactions.open();
                if (isolation != null) {
                    transactions.setIsolation(isolation);
                }
                R result = finished(work.apply(graph.traversal()));
                state.retrying = false;
                if (transactions.peek() != null) {
                    transactions.commit();
                }
                return result;
            } catch (TransactionException failure) {
                if (!(failure instanceof TemporaryException)) {
                    throw failure;
                }
                lost = failure;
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
                backoff.after(conflictIn(lost));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw lost;
            }
        }
    }

    /** The store's own conflict behind a failure, which tells a {@link Backoff} what the attempt relied on. */
    public static ConflictException conflictIn(Throwable lost) {
        ConflictException cause = ExceptionUtils.throwableOfType(lost, ConflictException.class);
        return cause != null ? cause : new ConflictException("Conflict");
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
