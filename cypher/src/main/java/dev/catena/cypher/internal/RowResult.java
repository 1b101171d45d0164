package dev.catena.cypher.internal;

import dev.catena.cypher.internal.clause.Translation;
import dev.catena.cypher.internal.run.Deadline;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.step.Rows;
import java.time.Duration;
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
        Rows working = Rows.closing(this::advance, this::close);
        boolean finished = false;
        try {
            List<Object[]> kept = List.of();
            if (keepsRows) {
                kept = working.toList("The result of a query that writes");
            } else {
                working.drain();
            }
            run.finishWrites();
            rows = Rows.of(kept);
            finished = true;
        } finally {
            if (!finished) {
                run.abandon();
            }
        }
    }

    @Override
    public boolean hasNext() {
        if (ahead == null) {
            ahead = advance();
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
        try {
            if (limit != null) {
                limit.enter();
            }
            row = rows.next();
            return row;
        } catch (TraversalInterruptedException interrupted) {
            throw limit != null && limit.hasPassed() ? limit.timedOut() : interrupted;
        } catch (StackOverflowError tooDeep) {
            // The statement's depth has a limit, but not that of a value which it builds.
            throw Failures.limit("ValueTooDeep", "A value is nested too deeply");
        } finally {
            if (limit != null) {
                limit.leave();
            }
            if (row == null) {
                close();
            }
        }
    }
}
