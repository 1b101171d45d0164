package dev.catena.cypher.internal;

import dev.catena.cypher.internal.clause.Translation;
import dev.catena.cypher.internal.run.Deadline;
import dev.catena.cypher.internal.run.DeletedElements;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.value.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** The result of a translated statement. All of a run's work passes through {@link #advance}, under its time-out. */
final class RowResult implements StatementResult {
    private final Translation translation;
    private final Run run;
    private @Nullable Deadline deadline;
    private Rows rows;
    private Object @Nullable [] ahead;

    RowResult(Translation translation, Run run, Rows rows) {
        this.translation = translation;
        this.run = run;
        this.rows = rows;
        Duration timeout = run.options().timeout();
        this.deadline = timeout.isZero() ? null : new Deadline(timeout);
    }

    /** Does all the work now, so that writes do not depend on the caller's reading. Half a statement never stays. */
    void runToEnd(boolean keepsRows) {
        Rows working = Rows.closing(this::advance, this::stop);
        boolean finished = false;
        try {
            List<Object[]> kept = new ArrayList<>(keepsRows ? 1 : 0);
            // It is closed with the result, since the rows wait for the caller.
            Holding memory = new Holding(run, "The result of a query that writes");
            working.map(row -> {
                        if (keepsRows) {
                            memory.addRow(row);
                            kept.add(row);
                        }
                        return row;
                    })
                    .drain();
            run.finishWrites();
            DeletedElements.describe(run, kept, translation.columnSlots());
            rows = Rows.of(kept);
            finished = true;
            run.memory().setPaused(true);
            if (kept.isEmpty()) {
                run.memory().close();
            }
        } finally {
            if (!finished) {
                run.memory().close();
                run.abandon();
            }
        }
    }

    @Override
    public boolean hasNext() {
        if (ahead == null) {
            try {
                ahead = advance();
            } finally {
                if (ahead == null) {
                    run.memory().close();
                }
            }
        }
        return ahead != null;
    }

    @Override
    public List<@Nullable Object> next() {
        Object[] row = hasNext() ? ahead : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        int[] slots = translation.columnSlots();
        Object[] values = new Object[slots.length];
        for (int column = 0; column < slots.length; column++) {
            values[column] = row[slots[column]];
        }
        return Arrays.asList(values);
    }

    @Override
    public List<String> columns() {
        return translation.columns();
    }

    @Override
    public WriteCounts counts() {
        return run.counts();
    }

    @Override
    public void close() {
        stop();
        run.memory().close();
    }

    private void stop() {
        rows.close();
        rows = Rows.NONE;
        ahead = null;
        if (deadline != null) {
            deadline.cancel();
            deadline = null;
        }
    }

    private Object @Nullable [] advance() {
        Deadline limit = deadline;
        Object[] row = null;
        Limits.Budget outer = Limits.chargeTo(run.memory());
        run.memory().setPaused(false);
        try {
            if (limit != null) {
                limit.enter();
            }
            row = rows.next();
            if (row != null) {
                run.memory().startRow(row);
            }
            return row;
        } catch (TraversalInterruptedException interrupted) {
            throw limit != null && limit.hasPassed() ? limit.timedOut() : interrupted;
        } catch (StackOverflowError tooDeep) {
            // The statement's depth has a limit, but not that of a value which it builds.
            throw Failures.limit("ValueTooDeep", "A value is nested too deeply");
        } finally {
            Limits.chargeTo(outer);
            run.memory().setPaused(true);
            if (limit != null) {
                limit.leave();
            }
            if (row == null) {
                stop();
            }
        }
    }
}
