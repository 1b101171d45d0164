package dev.catena.cypher.internal.step;

import static dev.catena.internal.settings.Settings.RETRY_ATTEMPTS;

import dev.catena.TransactionConflictException;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.syntax.Clause.OnError;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Retry;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.jspecify.annotations.Nullable;

/** Runs a subquery for batches of rows, and commits each batch before its rows go on. */
@SuppressWarnings("serial")
public final class TransactionsStep extends RowStep {
    /** @param statusSlot where each row is told how its batch ended */
    public record Settings(ToLongFunction<Object[]> batchRows, OnError onError, int statusSlot) {}

    private final Function<Object[], Rows> subquery;
    private final Settings settings;
    private Deque<Object[]> ready = new ArrayDeque<>();
    private boolean broken;

    public TransactionsStep(
            Traversal.Admin<?, ?> traversal, String description, Function<Object[], Rows> subquery, Settings settings) {
        super(traversal, description);
        this.subquery = subquery;
        this.settings = settings;
    }

    @Override
    protected Object @Nullable [] produce() {
        while (ready.isEmpty()) {
            Run run = Run.of(seed());
            try (Holding memory = new Holding(run, "One batch of IN TRANSACTIONS")) {
                List<Object[]> batch = nextBatch(memory);
                if (batch.isEmpty()) {
                    return null;
                }
                Map<String, @Nullable Object> status = broken ? status(false, null) : attempt(run, batch);
                if (!Boolean.TRUE.equals(status.get("committed"))) {
                    ready = new ArrayDeque<>(batch);
                }
                ready.forEach(row -> row[settings.statusSlot] = status);
            }
        }
        return ready.remove();
    }

    @Override
    public void reset() {
        super.reset();
        ready = new ArrayDeque<>();
        broken = false;
    }

    private List<Object[]> nextBatch(Holding memory) {
        long size = settings.batchRows.applyAsLong(seed());
        List<Object[]> batch = new ArrayList<>();
        for (Object[] row = input(); row != null; row = batch.size() < size ? input() : null) {
            memory.addRow(row);
            batch.add(row);
        }
        return batch;
    }

    private Map<String, @Nullable Object> attempt(Run run, List<Object[]> batch) {
        if (run.transaction().hasWrites()) {
            throw Failures.refused("CALL { } IN TRANSACTIONS commits as it goes, so it cannot follow writes that are"
                    + " not yet committed; run it in a transaction of its own");
        }
        WriteCounts before = run.counts().copy();
        try {
            commitRetrying(run, batch, before);
            return status(true, null);
        } catch (CypherException | DuplicateException | TransactionException failure) {
            if (settings.onError == OnError.FAIL) {
                throw failure;
            }
            run.rollBackTo(before);
            broken = settings.onError == OnError.BREAK;
            return status(true, String.valueOf(failure.getMessage()));
        }
    }

    /** No row of a batch is seen before its commit, so running it again after a conflict repeats nothing. */
    private void commitRetrying(Run run, List<Object[]> batch, WriteCounts before) {
        GraphAccess access = run.host().access();
        int attempts = access.settings().get(RETRY_ATTEMPTS);
        try (Backoff backoff = access.store().backoff()) {
            for (int attempt = 1; ; attempt++) {
                try {
                    commitOnce(run, batch);
                    return;
                } catch (TransactionConflictException lost) {
                    if (attempt >= attempts) {
                        throw lost;
                    }
                    run.rollBackTo(before);
                    ready.clear();
                    backoff.after(Retry.conflictIn(lost));
                }
            }
        } catch (InterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    private void commitOnce(Run run, List<Object[]> batch) {
        Transaction transaction = run.beginBatch();
        try (Holding results = new Holding(run, "One batch of IN TRANSACTIONS")) {
            for (Object[] row : batch) {
                dependOnElements(run.host().access(), transaction, row);
                try (Rows rows = subquery.apply(row)) {
                    for (Object[] result = rows.next(); result != null; result = rows.next()) {
                        results.addRow(result);
                        ready.add(result);
                    }
                }
            }
            run.commit();
        }
    }

    /** Looking an element up records whether it still exists. */
    private static void dependOnElements(GraphAccess access, Transaction transaction, Object[] row) {
        for (Object value : row) {
            if (value instanceof Element) {
                access.refOf(transaction, value instanceof Vertex ? Kind.VERTEX : Kind.EDGE, value);
            }
        }
    }

    private static Map<String, @Nullable Object> status(boolean started, @Nullable String error) {
        Map<String, @Nullable Object> status = new LinkedHashMap<>();
        status.put("started", started);
        status.put("committed", started && error == null);
        status.put("errorMessage", error);
        return status;
    }
}
