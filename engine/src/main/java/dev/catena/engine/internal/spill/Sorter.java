package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of any number of rows. It keeps only as many as will be read, and when they do not fit in memory it
 * writes them out in sorted runs, which it merges as they are read.
 */
public final class Sorter {
    private static final int MAX_RUNS_MERGED = 16;
    private static final long MIN_RUN_BYTES = 64 << 10;
    private static final int MIN_ROWS_TO_CUT = 32;

    private final Execution execution;
    private final RowOrder order;
    private final RunMemory.Account memory;
    private final int keptFreeParts;
    private final List<SpilledRows> runs = new ArrayList<>(0);

    private RowBuffer buffer;
    private RowBuffer spare;
    private long limit = Long.MAX_VALUE;
    private boolean boxes;

    /** The buffer's row that a new one must come before to matter, or -1. */
    private int bound = -1;

    private int[] scratch = {};
    private int[] sorted = {};
    private int next;
    private @Nullable PriorityQueue<SpilledRows> merging;

    /** @param keptFreeParts one over the share of the pool that it leaves to others */
    public Sorter(Execution execution, String activity, int width, RowOrder order, int keptFreeParts) {
        this.execution = execution;
        this.order = order;
        this.memory = execution.memory.account(activity);
        this.keptFreeParts = keptFreeParts;
        this.buffer = new RowBuffer(execution, width);
        this.spare = new RowBuffer(execution, width);
    }

    /** One that sorts by a column of longs, and may work beside a table that has taken its own share of the pool. */
    public static Sorter byColumn(Execution execution, String activity, int width, int column) {
        return new Sorter(execution, activity, width, new RowOrder(execution, new int[] {column}, new boolean[1]), 4);
    }

    /** Says whether the elements of the rows must outlast the transaction. */
    public Sorter boxing(boolean outlast) {
        boxes = outlast;
        return this;
    }

    /** Says that only so many of the first rows will be read. */
    public void limit(long rows) {
        limit = Math.max(1, rows);
    }

    public void add(Vector[] columns, long @Nullable [] weights, int[] rows, int count) {
        if (bound < 0) {
            buffer.add(columns, weights, rows, 0, count);
        } else {
            scratch = Batch.withRoom(scratch, count);
            buffer.add(
                    columns,
                    weights,
                    scratch,
                    0,
                    order.selectBefore(columns, rows, count, buffer.columns, bound, scratch));
        }
        if (buffer.size / 2 >= Math.max(limit, MIN_ROWS_TO_CUT)) {
            cut();
        }
        if (!memory.resizeOrSpill(buffer.bytes(), keptFreeParts)) {
            makeRoom();
        }
    }

    private void cut() {
        spare.add(buffer.columns, buffer.weights(), order.sort(buffer), 0, (int) limit);
        RowBuffer full = buffer;
        buffer = spare;
        spare = full;
        spare.clear();
        bound = buffer.size - 1;
    }

    private void makeRoom() {
        if (buffer.size > limit) {
            cut();
        }
        if (buffer.bytes() < Math.min(smallRunBytes(), execution.options.operatorBytes())) {
            memory.resize(buffer.bytes());
        } else if (!memory.resizeOrSpill(buffer.bytes(), keptFreeParts)) {
            spill();
        }
    }

    private long smallRunBytes() {
        return Math.min(MIN_RUN_BYTES, execution.memory.limit() / 16);
    }

    /** A block of each is in memory, so fewer are merged where rows are large. */
    private int runsMergedAtOnce() {
        long blockBytes = runs.stream().mapToLong(SpilledRows::blockBytes).max().orElse(0);
        return (int) Math.max(2, Math.min(MAX_RUNS_MERGED, execution.memory.limit() / 8 / Math.max(1, blockBytes)));
    }

    private void spill() {
        if (boxes) {
            buffer.boxElements();
        }
        SpilledRows run = newRun(0);
        run.write(buffer, order.sort(buffer), (int) Math.min(limit, buffer.size));
        run.endWriting();
        buffer.clear();
        bound = -1;
        memory.resize(0);
        int width = runsMergedAtOnce();
        for (int first = runs.size() - width;
                first >= 0 && runs.get(first).generation == runs.get(runs.size() - 1).generation;
                first = runs.size() - width) {
            mergeFrom(first);
        }
    }

    private SpilledRows newRun(int generation) {
        runs.add(new SpilledRows(execution, memory.activity(), buffer.columns.length, generation));
        return runs.get(runs.size() - 1);
    }

    private void mergeFrom(int first) {
        PriorityQueue<SpilledRows> heads = heads(List.copyOf(runs.subList(first, runs.size())));
        SpilledRows merged = newRun(runs.get(first).generation + 1);
        while (take(heads, Batch.MAX_ROWS)) {
            merged.write(buffer, Batch.ALL_ROWS, buffer.size);
        }
        merged.endWriting();
        List<SpilledRows> used = runs.subList(first, runs.size() - 1);
        used.forEach(SpilledRows::close);
        used.clear();
    }

    private PriorityQueue<SpilledRows> heads(List<SpilledRows> inOrder) {
        PriorityQueue<SpilledRows> heads = new PriorityQueue<>((left, right) -> {
            int byKeys = order.compare(left.block.columns, left.position, right.block.columns, right.position);
            return byKeys != 0 ? byKeys : inOrder.indexOf(left) - inOrder.indexOf(right);
        });
        inOrder.stream().filter(SpilledRows::hasRow).forEach(heads::add);
        return heads;
    }

    /** Replaces the buffer's rows by the next of some runs, and returns whether there were any. */
    private boolean take(PriorityQueue<SpilledRows> heads, int most) {
        buffer.clear();
        while (buffer.size < most && buffer.bytes() < smallRunBytes() && !heads.isEmpty()) {
            SpilledRows run = heads.remove();
            buffer.add(run.block.columns, run.block.weights(), Batch.ALL_ROWS, run.position, ++run.position);
            if (run.hasRow()) {
                heads.add(run);
            }
        }
        return buffer.size > 0;
    }

    public void finish() {
        if (!runs.isEmpty()) {
            spill();
            for (int width = runsMergedAtOnce(); runs.size() > width; ) {
                mergeFrom(Math.max(width - 1, runs.size() - width));
            }
            merging = heads(runs);
            return;
        }
        if (buffer.size > limit) {
            cut();
        }
        if (boxes) {
            buffer.boxElements();
        }
        sorted = order.sort(buffer);
        next = 0;
    }

    /** Starts a batch over with the next rows, whose columns it puts into vectors. False if there are none. */
    public boolean read(int most, Vector[] columns, Batch batch) {
        if (merging != null) {
            batch.reset(take(merging, most) ? buffer.size : 0);
            buffer.gather(Batch.ALL_ROWS, columns, batch);
            return batch.size > 0;
        }
        int count = Math.min(most, sorted.length - next);
        scratch = Batch.withRoom(scratch, count);
        System.arraycopy(sorted, next, scratch, 0, count);
        next += count;
        batch.reset(count);
        buffer.gather(scratch, columns, batch);
        return count > 0;
    }

    /** Empties it, for use again. */
    public void close() {
        buffer.clear();
        memory.resize(0);
        limit = Long.MAX_VALUE;
        bound = -1;
        next = 0;
        sorted = IntArrays.EMPTY_ARRAY;
        merging = null;
        while (!runs.isEmpty()) {
            runs.remove(runs.size() - 1).close();
        }
    }
}
