package dev.catena.internal.structure;

import dev.catena.internal.settings.Settings;
import dev.catena.storage.Isolation;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.jspecify.annotations.Nullable;

/** Runs a unit of work until it commits. */
public final class Retry {
    /** One try at the work. */
    public interface Attempt<R extends @Nullable Object, E extends Exception> {
        R run() throws E;
    }

    /** Decides what follows a failure. */
    public interface Policy {
        /** Whether to try again, after so many attempts. If so, it has undone what the last one left. */
        boolean repeats(RuntimeException failure, int attempts);
    }

    private Retry() {}

    /** Waits between attempts as the store's {@link Backoff} says. An interrupt ends that with the last failure, and stays set. */
    public static <R extends @Nullable Object, E extends Exception> R loop(
            Store store, Attempt<R, E> attempt, Policy policy) throws E {
        try (Backoff backoff = store.backoff()) {
            for (int attempts = 1; ; attempts++) {
                try {
                    return attempt.run();
                } catch (RuntimeException failure) {
                    if (!policy.repeats(failure, attempts) || !waited(backoff, failure)) {
                        throw failure;
                    }
                }
            }
        }
    }

    private static boolean waited(Backoff backoff, RuntimeException failure) {
        // The store's own conflict tells what the attempt relied on.
        ConflictException cause = ExceptionUtils.throwableOfType(failure, ConflictException.class);
        try {
            backoff.after(cause != null ? cause : new ConflictException("Conflict"));
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    static <R extends @Nullable Object> R inTransaction(
            GraphAccess access, @Nullable Isolation isolation, Function<? super GraphTraversalSource, R> work) {
        GraphTransaction transactions = access.transactions();
        GraphTransaction.State state = transactions.threadState();
        if (state.retrying) {
            if (isolation == Isolation.SERIALIZABLE) {
                transactions.setIsolation(isolation);
            }
            return finished(work.apply(access.graph().traversal()));
        }
        Transaction earlier = transactions.peek();
        if (earlier != null) {
            if (earlier.hasWrites()) {
                throw new IllegalStateException(
                        "This thread has uncommitted writes. Commit them or roll them back before inTransaction()");
            }
            transactions.rollback();
        }
        int maxAttempts = access.settings().get(Settings.RETRY_ATTEMPTS);
        return loop(
                access.store(),
                () -> commitOnce(access, isolation, work),
                (failure, attempts) -> failure instanceof TransactionException
                        && failure instanceof TemporaryException
                        && attempts < maxAttempts);
    }

    private static <R extends @Nullable Object> R commitOnce(
            GraphAccess access, @Nullable Isolation isolation, Function<? super GraphTraversalSource, R> work) {
        GraphTransaction transactions = access.transactions();
        GraphTransaction.State state = transactions.threadState();
        state.retrying = true;
        try {
            transactions.open();
            if (isolation != null) {
                transactions.setIsolation(isolation);
            }
            R result = finished(work.apply(access.graph().traversal()));
            state.retrying = false;
            if (transactions.peek() != null) {
                transactions.commit();
            }
            return result;
        } finally {
            state.retrying = false;
            if (transactions.peek() != null) {
                transactions.rollback();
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
