package dev.catena.engine.internal;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.run.Operator;
import dev.catena.storage.ElementRemovedException;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of one run, made as they are asked for. One thread may use it at a time. It closes itself at the end. */
public final class Cursor implements AutoCloseable {
    private final PreparedPlan prepared;
    private final int width;
    private final Runnable fetch = this::fetch;
    private @Nullable PlanInstance instance;

    /** The rows of the last batch as objects, one after another, so that they outlast their transaction. */
    private @Nullable Object[] values = ObjectArrays.EMPTY_ARRAY;

    private long[] weights = LongArrays.EMPTY_ARRAY;
    private int count;
    private int row;
    private long given;
    private boolean readsAll;

    Cursor(PreparedPlan prepared, PlanInstance instance) {
        this.prepared = prepared;
        this.instance = instance;
        this.width = instance.outputColumns.length;
    }

    /** Says that every row is going to be read. */
    public void expectAll() {
        readsAll = true;
    }

    /** For a consumer whose writes must be seen by the search for the next row. */
    public void readNothingAhead() {
        Objects.requireNonNull(instance).execution.memory.limitRows(1);
    }

    public boolean next() {
        if (++row < count) {
            return true;
        }
        row = 0;
        count = 0;
        boolean goesOn = false;
        try {
            while (count == 0 && instance != null) {
                instance.execution.memory.setPaused(false);
                prepared.dialect.announcingTo(instance.announcements, fetch);
            }
            goesOn = true;
        } finally {
            if (!goesOn) {
                abandon();
            }
        }
        if (instance != null) {
            instance.execution.memory.setPaused(true);
        }
        return count > 0;
    }

    private void fetch() {
        PlanInstance running = Objects.requireNonNull(instance);
        running.execution.checkInterrupt();
        boolean first = given == 0;
        // Many callers take one row and never ask again, and the operators of a run that does not end are lost.
        if (fetchBatch(running)
                && first
                && given == 1
                && running.execution.memory.maxRows() > 1
                && running.pipeline.isDrained()) {
            fetchBatch(running);
        }
    }

    private boolean fetchBatch(PlanInstance running) {
        Batch batch =
                running.pipeline.next(readsAll ? Operator.ALL : (int) Math.max(1, Math.min(Batch.MAX_ROWS, given)));
        if (batch == null) {
            end(running);
            return false;
        }
        int rows = count + batch.size;
        values = values.length >= width * rows ? values : Arrays.copyOf(values, width * rows);
        weights = weights.length >= rows ? weights : Arrays.copyOf(weights, rows);
        for (int i = 0; i < batch.size; i++) {
            copy(running, batch, batch.rows[i]);
        }
        given += batch.size;
        return true;
    }

    private void copy(PlanInstance running, Batch batch, int position) {
        try {
            for (int column = 0; column < width; column++) {
                values[count * width + column] =
                        batch.column(running.outputColumns[column]).get(position);
            }
        } catch (ElementRemovedException removed) {
            // The caller has removed it since it was found, so the row is no result any more.
            return;
        }
        weights[count++] = batch.weight(position);
    }

    /** The present row's value of an output. */
    public @Nullable Object get(int output) {
        return values[row * width + output];
    }

    /** How many alike rows the present one stands for. It is 1 unless the plan's goal allows more. */
    public long weight() {
        return weights[row];
    }

    @Override
    public void close() {
        count = 0;
        if (instance != null) {
            end(instance);
        }
    }

    private void end(PlanInstance running) {
        instance = null;
        running.end();
        if (!running.execution.profiling) {
            prepared.giveBack(running);
        }
    }

    /** Operators that were left half way by a failure are not used again. */
    private void abandon() {
        PlanInstance running = instance;
        instance = null;
        count = 0;
        if (running != null) {
            running.end();
        }
    }

    /** The present row's values, in an array of the caller's own. */
    public @Nullable Object[] row() {
        return Arrays.copyOfRange(values, row * width, (row + 1) * width);
    }
}
