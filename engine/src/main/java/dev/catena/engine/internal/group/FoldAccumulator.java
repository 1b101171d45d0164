package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Aggregator;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.run.Execution;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives values to a language's aggregators. Numbers of one type are first added up or compared here, in arrays, and
 * reach the aggregator as one total.
 */
final class FoldAccumulator extends Accumulator {
    private static final int AGGREGATOR_BYTES = 80;

    private final Execution execution;
    private final Fold fold;
    private final AggregateCall.Phase phase;

    private final ObjectArrayList<@Nullable Aggregator> aggregators = new ObjectArrayList<>(0);
    private long valueBytes;

    /** What the values took when groups were first forgotten, or -1. */
    private long settledBytes = -1;

    private @Nullable Object lastValue;

    /** One for all values, so that a large part which they share counts once. */
    private @Nullable HeapSize sizes;

    /** The type of the numbers in the totals, which is that of the first that came. */
    private Vector.Type type = Vector.Type.NONE;

    private long[] totals = {};
    private long[] counts = {};
    private int used;

    FoldAccumulator(Execution execution, AggregateCall call) {
        this.execution = execution;
        this.fold = call.fold();
        this.phase = call.phase();
    }

    @Override
    public void add(@Nullable Vector given, @Nullable Vector options, Batch batch, int[] groups, int groupCount) {
        Vector values = Objects.requireNonNull(given);
        boolean sums = fold.kind() == Fold.Kind.SUM || fold.kind() == Fold.Kind.AVERAGE;
        boolean totalled =
                fold.isCommutative() && (values.type.isWhole() || (sums && values.type == Vector.Type.DOUBLE));
        if (totalled && (type == Vector.Type.NONE || type == values.type)) {
            type = values.type;
            totals = withPlaces(totals, groupCount);
            counts = withPlaces(counts, groupCount);
            used = groupCount;
            if (sums) {
                sum(values, batch, groups);
            } else {
                choose(values.longs, batch, groups, fold.kind() == Fold.Kind.MAX);
            }
            return;
        }
        for (int i = 0; i < batch.size; i++) {
            int row = batch.rows[i];
            Object value = values.get(row);
            if (value != null || fold.kind() == Fold.Kind.LIST_WITH_NULLS) {
                addOne(groups[row], value, options == null ? null : options.get(row), batch.weight(row));
            }
        }
    }

    private void sum(Vector values, Batch batch, int[] groups) {
        boolean whole = type.isWhole();
        for (int i = whole && batch.weights == null ? sumPlain(values.longs, batch, groups) : 0; i < batch.size; i++) {
            int row = batch.rows[i];
            long value = values.longs[row];
            int group = groups[row];
            long weight = batch.weight(row);
            if (value == Vector.NULL) {
                continue;
            } else if (!whole) {
                double term = Double.longBitsToDouble(value) * weight;
                totals[group] = Double.doubleToRawLongBits(
                        counts[group] == 0 ? term : Double.longBitsToDouble(totals[group]) + term);
            } else if (!addWhole(group, value, weight)) {
                // What an overflow means is the language's to say.
                addOne(group, values.get(row), null, weight);
                continue;
            }
            counts[group] += weight;
        }
    }

    /** The usual case as a short loop. It returns the place of the first value that would overflow. */
    private int sumPlain(long[] values, Batch batch, int[] groups) {
        long[] sums = totals;
        long[] seen = counts;
        int[] rows = batch.rows;
        for (int i = 0; i < batch.size; i++) {
            long value = values[rows[i]];
            int group = groups[rows[i]];
            long sum = sums[group] + value;
            if (value != Vector.NULL) {
                if (((sums[group] ^ sum) & (value ^ sum)) < 0) {
                    return i;
                }
                sums[group] = sum;
                seen[group]++;
            }
        }
        return batch.size;
    }

    private boolean addWhole(int group, long value, long weight) {
        long term = value * weight;
        long sum = totals[group] + term;
        if (Math.multiplyHigh(value, weight) != term >> 63 || ((totals[group] ^ sum) & (term ^ sum)) < 0) {
            return false;
        }
        totals[group] = sum;
        return true;
    }

    private void choose(long[] values, Batch batch, int[] groups, boolean greatest) {
        for (int i = 0; i < batch.size; i++) {
            long value = values[batch.rows[i]];
            int group = groups[batch.rows[i]];
            if (value != Vector.NULL && (counts[group] == 0 || value > totals[group] == greatest)) {
                totals[group] = value;
                counts[group] = 1;
            }
        }
    }

    private void addOne(int group, @Nullable Object value, @Nullable Object option, long weight) {
        Aggregator aggregator = aggregatorOf(group);
        Object before = aggregator.kept();
        if (phase.merges()) {
            aggregator.merge((Aggregator) Objects.requireNonNull(value));
        } else if (fold.ignoresRepeats()) {
            aggregator.add(value, option);
        } else {
            if (fold.keepsValues()) {
                long slots = HeapSize.times(HeapSize.SLOT_BYTES, weight);
                execution.memory.expect(weight > 1 ? slots : 0);
                valueBytes += slots + (value == lastValue ? 0 : sizeOf(value));
                lastValue = value;
            }
            aggregator.add(value, option, weight);
        }
        if (aggregator.kept() != before) {
            valueBytes += execution.memory.sizeOf(aggregator.kept()) - execution.memory.sizeOf(before);
        }
    }

    private long sizeOf(@Nullable Object value) {
        if (value instanceof Number || value instanceof String || value instanceof Route) {
            return execution.memory.sizeOf(value);
        }
        sizes = sizes != null ? sizes : new HeapSize(execution.dialect.layout(), true);
        return sizes.of(value);
    }

    /** With whatever the totals have for it, so that it sees its values in their order. */
    private Aggregator aggregatorOf(int group) {
        if (aggregators.size() <= group) {
            aggregators.size(Math.max(group + 1, aggregators.size() + aggregators.size() / 2));
        }
        Aggregator aggregator = aggregators.get(group);
        if (aggregator == null) {
            aggregator = fold.starter().get();
            aggregators.set(group, aggregator);
            valueBytes += AGGREGATOR_BYTES;
        }
        return withTotal(aggregator, group);
    }

    private Aggregator withTotal(Aggregator aggregator, int group) {
        if (group < used && counts[group] > 0) {
            long bits = totals[group];
            Number total = type == Vector.Type.DOUBLE
                    ? (Number) Double.longBitsToDouble(bits)
                    : type == Vector.Type.INTEGER && bits == (int) bits ? (Number) (int) bits : (Number) bits;
            if (fold.ignoresRepeats()) {
                aggregator.add(total, null);
            } else {
                aggregator.addTotal(total, counts[group]);
            }
            totals[group] = 0;
            counts[group] = 0;
        }
        return aggregator;
    }

    @Override
    public void results(int[] groups, int count, Vector target) {
        @Nullable Object[] results = target.asObjects(count);
        for (int i = 0; i < count; i++) {
            Aggregator started = groups[i] < aggregators.size() ? aggregators.get(groups[i]) : null;
            Aggregator aggregator =
                    withTotal(started != null ? started : fold.starter().get(), groups[i]);
            results[i] = phase.givesPart() ? aggregator : aggregator.result();
        }
        target.narrow(Batch.ALL_ROWS, count);
    }

    @Override
    public void forget(int from, int to) {
        for (int group = from; group < Math.min(to, aggregators.size()); group++) {
            aggregators.set(group, null);
        }
        settledBytes = settledBytes < 0 ? valueBytes : settledBytes;
        valueBytes = settledBytes;
        lastValue = null;
        sizes = null;
    }

    @Override
    public long bytes() {
        return valueBytes + 6L * Long.BYTES * used;
    }

    @Override
    public void clear() {
        aggregators.clear();
        aggregators.trim(Batch.MAX_ROWS);
        totals = cleared(totals, used);
        counts = cleared(counts, used);
        type = Vector.Type.NONE;
        used = 0;
        valueBytes = 0;
        settledBytes = -1;
        lastValue = null;
        sizes = null;
    }
}
