package dev.catena.cypher.internal;

import dev.catena.CypherNotification;
import dev.catena.cypher.internal.run.Deadline;
import dev.catena.cypher.internal.run.DeletedElements;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.RunReservation;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.engine.internal.Cursor;
import dev.catena.engine.internal.memory.HeapSize;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** The result of a translated statement. All of a run's work passes through {@link #advance}, under its time-out. */
final class RowResult implements StatementResult {
    private final List<String> columns;
    private final Run run;
    private final Cursor cursor;
    private final UnknownNames names;
    private @Nullable Deadline deadline;

    /** The rows of a statement that has been run to its end. */
    private @Nullable Iterator<@Nullable Object[]> kept;

    private @Nullable Object @Nullable [] ahead;

    RowResult(List<String> columns, Run run, Cursor cursor, UnknownNames names) {
        this.names = names;
        this.columns = columns;
        this.run = run;
        this.cursor = cursor;
        Duration timeout = run.options().timeout();
        this.deadline = timeout.isZero() ? null : new Deadline(timeout);
    }

    /** Does all the work now, so that writes do not depend on the caller's reading. Half a statement never stays. */
    void runToEnd(boolean keepsRows) {
        boolean finished = false;
        try {
            cursor.expectAll();
            List<@Nullable Object[]> rows = new ArrayList<>(keepsRows ? 1 : 0);
            // It is given back with the result, since the rows wait for the caller.
            RunReservation memory = keepsRows ? new RunReservation(run, "The result of a query that writes") : null;
            for (@Nullable Object[] row = advance(); row != null; row = advance()) {
                if (memory != null) {
                    memory.add(sizeOf(row, rows.isEmpty() ? null : rows.get(rows.size() - 1)));
                    rows.add(row);
                }
            }
            run.finishWrites();
            DeletedElements.describe(run, rows);
            kept = rows.iterator();
            finished = true;
            run.releaseMemory(rows.isEmpty());
        } finally {
            if (!finished) {
                close();
                run.abandon();
            }
        }
    }

    /** A value shared with the row before, as a list being unwound is, counts once. */
    private static long sizeOf(@Nullable Object[] row, @Nullable Object @Nullable [] before) {
        long size = HeapSize.ENTRY_BYTES + (long) HeapSize.REFERENCE_BYTES * row.length;
        for (int column = 0; column < row.length; column++) {
            size += before != null && before[column] == row[column] ? 0 : ValueLayout.sizeOf(row[column]);
        }
        return size;
    }

    @Override
    public void expectAll() {
        cursor.expectAll();
    }

    @Override
    public boolean hasNext() {
        try {
            if (ahead == null) {
                ahead = kept == null ? advance() : kept.hasNext() ? kept.next() : null;
            }
        } finally {
            // A procedure that only reads holds memory between rows, and when it fails.
            run.releaseMemory(ahead == null);
        }
        return ahead != null;
    }

    @Override
    public List<@Nullable Object> next() {
        @Nullable Object[] row = hasNext() ? ahead : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        return Arrays.asList(row);
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public WriteCounts counts() {
        return run.counts();
    }

    @Override
    public List<CypherNotification> notifications() {
        return names.warnings();
    }

    @Override
    public void close() {
        stop();
        kept = null;
        ahead = null;
        run.releaseMemory(true);
    }

    private void stop() {
        cursor.close();
        if (deadline != null) {
            deadline.cancel();
            deadline = null;
        }
    }

    private @Nullable Object @Nullable [] advance() {
        Deadline limit = deadline;
        @Nullable Object[] row = null;
        try {
            if (limit != null) {
                limit.enter();
            }
            if (cursor.next()) {
                row = cursor.row();
            }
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
                stop();
            }
        }
    }
}
