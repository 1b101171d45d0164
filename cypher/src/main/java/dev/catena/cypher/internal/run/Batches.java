package dev.catena.cypher.internal.run;

import dev.catena.TransactionConflictException;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Clause.OnError;
import dev.catena.engine.internal.plan.TransactionControl;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Retry;
import dev.catena.storage.ConstraintException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.jspecify.annotations.Nullable;

/** The transactions of {@code CALL { } IN TRANSACTIONS}. */
public record Batches(OnError onError) implements TransactionControl {
    @Override
    public Outcome run(Object state, boolean failedBefore, Runnable work) {
        Run run = (Run) state;
        if (failedBefore && onError == OnError.BREAK) {
            return outcome(false, null);
        }
        requireNoWrites(run, "CALL { } IN TRANSACTIONS");
        WriteCounts before = run.counts().copy();
        try {
            commitRetrying(run, work, before);
            return outcome(true, null);
        } catch (CypherException | ConstraintException | TransactionException failure) {
            if (onError == OnError.FAIL) {
                throw failure;
            }
            run.rollBackTo(before);
            return outcome(true, String.valueOf(failure.getMessage()));
        }
    }

    /** Runs work as one batch, and gives the reason if that failed and was rolled back. */
    public static Optional<String> commit(Run run, Runnable work) {
        WriteCounts before = run.counts().copy();
        try {
            commitRetrying(
                    run,
                    () -> {
                        run.noteWrite();
                        work.run();
                    },
                    before);
            return Optional.empty();
        } catch (CypherException | ConstraintException | TransactionException failure) {
            run.rollBackTo(before);
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }

    /** For a procedure that makes its own batches: the plan has only to follow it into the last transaction. */
    public static TransactionControl leftTo(String procedure) {
        return (state, failedBefore, work) -> {
            requireNoWrites((Run) state, procedure);
            work.run();
            return outcome(true, null);
        };
    }

    private static void requireNoWrites(Run run, String committer) {
        if (run.transaction().hasWrites()) {
            throw Failures.refused(
                    committer
                            + " commits as it goes, so it cannot follow writes that are not yet committed; run it in a transaction of its own");
        }
    }

    /** No row of a batch is seen before its commit, so running it again after a conflict repeats nothing. */
    private static void commitRetrying(Run run, Runnable work, WriteCounts before) {
        GraphAccess access = run.host().access();
        int maxAttempts = access.settings().get(Settings.RETRY_ATTEMPTS);
        try {
            Retry.loop(
                    access.store(),
                    () -> {
                        run.beginBatch();
                        work.run();
                        run.commit();
                        return true;
                    },
                    (failure, attempts) -> {
                        boolean repeats = failure instanceof TransactionConflictException && attempts < maxAttempts;
                        if (repeats) {
                            run.rollBackTo(before);
                        }
                        return repeats;
                    });
        } catch (TransactionConflictException lost) {
            // A cancelled query must not go on as if only this batch had failed.
            Interrupts.check();
            throw lost;
        }
    }

    private static Outcome outcome(boolean started, @Nullable String error) {
        Map<String, @Nullable Object> status = new LinkedHashMap<>();
        status.put("started", started);
        status.put("committed", started && error == null);
        status.put("errorMessage", error);
        return new Outcome(started && error == null, status);
    }
}
