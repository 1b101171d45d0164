package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import org.jspecify.annotations.Nullable;

/** Counts rows or values, or adds up the counts of threads. */
final class Counter extends Accumulator {
    private final boolean merges;
    private long[] counts = {};
    private int used;

    Counter(boolean merges) {
        this.merges = merges;
    }

    @Override
    public void add(@Nullable Vector values, @Nullable Vector options, Batch batch, int[] groups, int groupCount) {
        long[] totals = withPlaces(counts, groupCount);
        counts = totals;
        used = groupCount;
        long[] weights = merges && values != null ? values.longs : batch.weights;
        if (values == null && weights == null && groupCount == 1) {
            totals[0] += batch.size;
            return;
        }
        for (int i = 0; i < batch.size; i++) {
            int row = batch.rows[i];
            if (values == null || !values.isNull(row)) {
                totals[groups[row]] = Math.addExact(totals[groups[row]], weights == null ? 1 : weights[row]);
            }
        }
    }

    @Override
    public void results(int[] groups, int count, Vector target) {
        long[] results = target.asLongs(Vector.Type.LONG, count);
        for (int i = 0; i < count; i++) {
            results[i] = groups[i] < used ? counts[groups[i]] : 0;
        }
    }

    @Override
    public long bytes() {
        return 3L * Long.BYTES * used;
    }

    @Override
    public void clear() {
        counts = cleared(counts, used);
        used = 0;
    }
}
