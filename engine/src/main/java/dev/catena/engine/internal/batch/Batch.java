package dev.catena.engine.internal.batch;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows. It belongs to the operator that made it, and is good until that one is asked for the next. Later
 * operators may narrow its selection, change its weights and add columns, but never change a vector.
 */
public class Batch {
    public static final int MAX_ROWS = 1024;

    /** Every position in order. It must not be changed. */
    public static final int[] ALL_ROWS = IntStream.range(0, MAX_ROWS).toArray();

    private static final int[] NO_ROWS = {};

    /** The positions that are rows, ascending, in the first {@link #size} places. */
    public int[] rows = ALL_ROWS;

    public int size;

    /** Every position is below this. */
    public int extent;

    /** How many alike rows the one at each position stands for; null if each stands for itself. */
    public long @Nullable [] weights;

    private Vector[] columns = {};
    private int[] ownRows = NO_ROWS;
    private long[] ownWeights = {};
    private long generation;

    /** Starts over with a row at each position below a count. */
    public final void reset(int count) {
        rows = ALL_ROWS;
        size = count;
        extent = count;
        weights = null;
        generation++;
    }

    /** Changes whenever the batch starts over. */
    public final long generation() {
        return generation;
    }

    public final Vector column(int index) {
        return columns[index];
    }

    public final void setColumn(int index, Vector vector) {
        if (index >= columns.length) {
            columns = Arrays.copyOf(columns, Math.max(index + 4, 2 * columns.length));
        }
        columns[index] = vector;
    }

    public final void forEachColumn(Consumer<Vector> action) {
        Arrays.stream(columns).filter(Objects::nonNull).forEach(action);
    }

    /** Where to put a narrower selection, which may be the present one's own place. */
    public final int[] selection() {
        if (ownRows.length < extent) {
            ownRows = new int[roomFor(extent)];
        }
        return ownRows;
    }

    /** Keeps the first so many positions that were put into {@link #selection}. */
    public final void select(int count) {
        rows = count == extent ? ALL_ROWS : ownRows;
        size = count;
    }

    public final long weight(int position) {
        return weights == null ? 1 : weights[position];
    }

    /** The weights, to be changed. */
    public final long[] weighted() {
        if (weights == null) {
            Arrays.fill(newWeights(), 0, extent, 1);
        }
        return ownWeights;
    }

    /** Room for weights, every one of which the caller sets. */
    public final long[] newWeights() {
        if (ownWeights.length < extent) {
            ownWeights = new long[roomFor(extent)];
        }
        weights = ownWeights;
        return ownWeights;
    }

    /** Multiplies each weight by that of another batch's row at the position given for it, unless that is negative. */
    public final void multiplyBy(long @Nullable [] others, int[] positions) {
        if (others != null) {
            long[] own = weighted();
            for (int i = 0; i < size; i++) {
                int row = rows[i];
                own[row] = positions[row] < 0 ? own[row] : Math.multiplyExact(own[row], others[positions[row]]);
            }
        }
    }

    /** A length for an array with a place for each position, in few steps so that arrays are seldom made again. */
    public static int roomFor(int extent) {
        return extent <= 16 ? 16 : extent <= 128 ? 128 : Math.max(extent, MAX_ROWS);
    }

    /** The array, or a longer one without its contents. */
    public static int[] withRoom(int[] array, int extent) {
        return array.length >= extent ? array : new int[roomFor(extent)];
    }

    public static long[] withRoom(long[] array, int extent) {
        return array.length >= extent ? array : new long[roomFor(extent)];
    }
}
