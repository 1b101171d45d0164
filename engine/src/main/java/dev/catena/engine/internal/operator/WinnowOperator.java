package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.run.SliceCounts;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Drops rows that cannot be among the first few of their group in a sort. It knows only numbers, and may forget. */
public final class WinnowOperator extends PassingOperator {
    private static final int MAX_KEPT = 64;

    private final Node.Winnow winnow;
    private final HeldColumns keys;
    private final int sortColumn;
    private final Evaluator counts;
    private final SliceCounts slice;
    private final GroupTable groups;
    private final RunMemory.Account memory;

    /** For each group, the best keys so far in order; and how many those are. */
    private long[] best = {};

    private byte[] sizes = {};
    private int[] counting = {};
    private Vector.Type type = Vector.Type.NONE;
    private long keyBytes;

    public WinnowOperator(Site site, Node.Winnow winnow) {
        super(site);
        this.winnow = winnow;
        this.keys = new HeldColumns(site, winnow.groups(), new Layout());
        this.sortColumn = layout.columnOf(winnow.key().variable());
        this.counts = site.compiler().expression(winnow.counts(), layout, inside);
        this.slice = new SliceCounts(site.compiler(), new Slice(new Expression.Constant(0L), winnow.count()), inside);
        this.groups = new GroupTable(execution, winnow.groups().size());
        this.memory = execution.memory.account("A sort");
    }

    @Override
    void process(Batch batch) {
        Vector values = batch.column(sortColumn);
        long wanted = Math.max(1, slice.count());
        if (wanted > MAX_KEPT || !(values.type.isWhole() || values.type == Vector.Type.DOUBLE)) {
            return;
        } else if (values.type != type
                || !memory.resizeIfSpare(groups.bytes(true) + keyBytes + 2L * Long.BYTES * best.length)) {
            forget();
            type = values.type;
        }
        int width = (int) wanted;
        Vector[] columns = keys.of(batch);
        groups.number(columns, batch.rows, batch.size, true);
        keyBytes += groups.sizeOfFirsts(columns);
        if (sizes.length < groups.size()) {
            sizes = Arrays.copyOf(sizes, 2 * groups.size());
            best = Arrays.copyOf(best, sizes.length * width);
        }
        int[] kept = batch.selection();
        int count = 0;
        for (int i = 0; i < batch.size; i++) {
            int row = batch.rows[i];
            int group = groups.groups[row];
            kept[count] = row;
            count += values.isNull(row) || sizes[group] < width || rank(values, row) <= best[(group + 1) * width - 1]
                    ? 1
                    : 0;
        }
        batch.select(count);
        counting = Batch.withRoom(counting, count);
        for (int i = 0, many = counts.select(batch, batch.rows, count, counting); i < many; i++) {
            if (!values.isNull(counting[i])) {
                add(groups.groups[counting[i]], width, rank(values, counting[i]));
            }
        }
    }

    /** The lower, the earlier in the sort. Both zeros tie, and so do all NaNs. */
    private long rank(Vector values, int row) {
        long bits = values.longs[row];
        if (type == Vector.Type.DOUBLE) {
            bits = Double.doubleToLongBits(Double.longBitsToDouble(bits) + 0.0);
            bits = bits < 0 ? bits ^ Long.MAX_VALUE : bits;
        }
        return winnow.key().descending() ? ~bits : bits;
    }

    private void add(int group, int width, long rank) {
        int start = group * width;
        int at = start + sizes[group];
        sizes[group] = (byte) Math.min(width, sizes[group] + 1);
        for (; at > start && best[at - 1] > rank; at--) {
            if (at < start + width) {
                best[at] = best[at - 1];
            }
        }
        if (at < start + width) {
            best[at] = rank;
        }
    }

    private void forget() {
        groups.clear();
        best = LongArrays.EMPTY_ARRAY;
        sizes = ByteArrays.EMPTY_ARRAY;
        keyBytes = 0;
        memory.resize(0);
    }

    @Override
    public void close() {
        super.close();
        forget();
    }

    @Override
    protected String name() {
        return "TopOfEach";
    }

    @Override
    protected String detail() {
        return execution.text().of(winnow.groups(), ", ");
    }
}
