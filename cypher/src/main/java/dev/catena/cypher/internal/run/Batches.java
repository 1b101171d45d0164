package dev.catena.cypher.internal.run;

import dev.catena.TransactionConflictException;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Clause.OnError;
import dev.catena.engine.internal.plan.TransactionControl;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Retry;
import dev.catena.storage.ConstraintException;
import dev.catena.storage.internal.Backoff;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.jspecify.annotations.Nullable;

/** The transactions of {@code CALL { } IN TRANSACTIONS}. */
public record Batches(OnError onError) implements TransactionControl {
    @Override
    public Outcome run(Object state, boolean failedBefore, Runnable work) {
        Run run = (Run) state;
        if (failedBefore && onError == OnError.BREAK) {
            return outcome(false, null);
        } else if (run.transaction().hasWrites()) {
            throw Failures.refused("CALL { } IN TRANSACTIONS commits as it goes, so it cannot follow writes that are"
                    + " not yet committed; run it in a transaction of its own");
        }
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

    /** No row of a batch is seen before its commit, so running it again after a conflict repeats nothing. */
    private static void commitRetrying(Run run, Runnable work, WriteCounts before) {
        GraphAccess access = run.host().access();
        int attempts = access.settings().get(Settings.RETRY_ATTEMPTS);
        try (Backoff backoff = access.store().backoff()) {
            for (int attempt = 1; ; attempt++) {
                try {
                    run.beginBatch();
                    work.run();
                    run.commit();
                    return;
                } catch (TransactionConflictException lost) {
                    if (attempt >= attempts) {
                        throw lost;
                    }
                    run.rollBackTo(before);
                    backoff.after(Retry.conflictIn(lost));
                }
            }
        } catch (InterruptedException e) {
            throw new TraversalInterruptedException();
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
