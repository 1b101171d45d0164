package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows an aggregate each value of a group once. */
final class DistinctValues extends Accumulator {
    private final Accumulator inner;
    private final GroupTable seen;
    private final Vector[] pair = new Vector[2];
    private final Vector groupNumbers;
    private final Batch firsts = new Batch();
    private long valueBytes;

    DistinctValues(Execution execution, Accumulator inner) {
        this.inner = inner;
        this.seen = new GroupTable(execution, 2);
        this.groupNumbers = execution.newVector();
    }

    @Override
    public void add(@Nullable Vector values, @Nullable Vector options, Batch batch, int[] groups, int groupCount) {
        long[] numbers = groupNumbers.asLongs(Vector.Type.LONG, batch.extent);
        for (int i = 0; i < batch.size; i++) {
            numbers[batch.rows[i]] = groups[batch.rows[i]];
        }
        pair[0] = groupNumbers;
        pair[1] = Objects.requireNonNull(values);
        seen.number(pair, batch.rows, batch.size, true);
        valueBytes += seen.sizeOfFirsts(pair);
        firsts.reset(batch.extent);
        System.arraycopy(seen.firsts, 0, firsts.selection(), 0, seen.firstCount);
        firsts.select(seen.firstCount);
        inner.add(values, options, firsts, groups, groupCount);
    }

    @Override
    public void results(int[] groups, int count, Vector target) {
        inner.results(groups, count, target);
    }

    @Override
    public long bytes() {
        return inner.bytes() + seen.bytes(true) + valueBytes;
    }

    @Override
    public void clear() {
        inner.clear();
        seen.clear();
        valueBytes = 0;
    }

    @Override
    public void forget(int from, int to) {
        inner.forget(from, to);
    }
}
