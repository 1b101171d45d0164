package dev.catena.cypher.internal.step;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.WriteCounts;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause.OnError;
import dev.catena.storage.DuplicateException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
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
                Map<String, @Nullable Object> status = broken ? status(false, null) : attempt(run, batch, memory);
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

    private Map<String, @Nullable Object> attempt(Run run, List<Object[]> batch, Holding memory) {
        if (run.transaction().hasWrites()) {
            throw Failures.refused("CALL { } IN TRANSACTIONS commits as it goes, so it cannot follow writes that are"
                    + " not yet committed; run it in a transaction of its own");
        }
        WriteCounts before = run.counts().copy();
        try {
            for (Object[] row : batch) {
                try (Rows rows = subquery.apply(row)) {
                    for (Object[] result = rows.next(); result != null; result = rows.next()) {
                        memory.addRow(result);
                        ready.add(result);
                    }
                }
            }
            run.commit();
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

    private static Map<String, @Nullable Object> status(boolean started, @Nullable String error) {
        Map<String, @Nullable Object> status = new LinkedHashMap<>();
        status.put("started", started);
        status.put("committed", started && error == null);
        status.put("errorMessage", error);
        return status;
    }
}
