package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.run.Execution;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One aggregate's running results, by the number of the group. */
public abstract class Accumulator {
    public static Accumulator of(Execution execution, AggregateCall call) {
        Accumulator plain = call.fold().kind() == Fold.Kind.COUNT
                ? new Counter(call.phase().merges())
                : new FoldAccumulator(execution, call);
        return call.distinct() ? new DistinctValues(execution, plain) : plain;
    }

    /**
     * Takes a batch's rows.
     *
     * @param values null to count rows
     * @param groups each row's, at its position
     * @param groupCount they are all below this
     */
    public abstract void add(
            @Nullable Vector values, @Nullable Vector options, Batch batch, int[] groups, int groupCount);

    /** Puts the results of some groups at the first positions of a vector. A group may have had no row. */
    public abstract void results(int[] groups, int count, Vector target);

    /**
     * Lets go of the values of some groups whose results have been taken. Since the call before, no other group has had
     * a row.
     */
    public void forget(int from, int to) {}

    public abstract long bytes();

    public abstract void clear();

    /** The array, or a longer copy. */
    static long[] withPlaces(long[] array, int places) {
        return array.length >= places ? array : Arrays.copyOf(array, Math.max(places, 2 * array.length));
    }

    /** The array emptied, or none if it is large. */
    static long[] cleared(long[] array, int used) {
        if (array.length > Batch.MAX_ROWS) {
            return LongArrays.EMPTY_ARRAY;
        }
        Arrays.fill(array, 0, Math.min(used, array.length), 0);
        return array;
    }
}
