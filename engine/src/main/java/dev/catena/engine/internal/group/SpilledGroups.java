package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.spill.Sorter;

/**
 * The rows whose groups found no room in a table. They come back sorted by the hash of their keys, so each group's lie
 * together, and a table can be emptied between any two hashes.
 */
public final class SpilledGroups {
    /** The columns of the rows that were last read, and then their hashes. */
    public final Vector[] columns;

    public final Batch batch = new Batch();

    private final Execution execution;
    private final Sorter sorter;
    private final Vector[] withHashes;
    private final Vector hashes;
    /** The rows that the sorter gave last, and the first of them that has not been passed on. */
    private final Vector[] sortedColumns;

    private final Batch sorted = new Batch();
    private int position;
    private int[] rows = {};
    private long lastHash;
    private boolean startsNewHash;

    public SpilledGroups(Execution execution, String activity, int width, boolean boxes) {
        this.execution = execution;
        this.sortedColumns = execution.newVectors(width + 1);
        this.columns = execution.newVectors(width + 1);
        this.sorter = Sorter.byColumn(execution, activity, width + 1, width).boxing(boxes);
        this.withHashes = new Vector[width + 1];
        this.hashes = execution.newVector();
    }

    /** Takes the rows that a table has just found no group for out of a batch. */
    public void takeUnknown(GroupTable table, Vector[] values, Batch input) {
        rows = Batch.withRoom(rows, input.size);
        int[] known = input.selection();
        int unknown = 0;
        int kept = 0;
        for (int i = 0; i < input.size; i++) {
            int row = input.rows[i];
            if (table.groups[row] < 0) {
                rows[unknown++] = row;
            } else {
                known[kept++] = row;
            }
        }
        input.select(kept);
        if (unknown > 0) {
            table.hash(values, rows, unknown, hashes);
            add(values, input, rows, unknown);
        }
    }

    /** Takes all rows of a batch, with the numbers of their groups for hashes. */
    public void takeKnown(GroupTable table, Vector[] values, Batch input) {
        long[] numbers = hashes.asLongs(Vector.Type.LONG, input.extent);
        for (int i = 0; i < input.size; i++) {
            numbers[input.rows[i]] = table.groups[input.rows[i]];
        }
        add(values, input, input.rows, input.size);
        input.select(0);
    }

    private void add(Vector[] values, Batch input, int[] positions, int count) {
        System.arraycopy(values, 0, withHashes, 0, values.length);
        withHashes[values.length] = hashes;
        sorter.add(withHashes, input.weights, positions, count);
    }

    public void finish() {
        sorter.finish();
    }

    /** Reads the next rows into {@link #batch} and {@link #columns}. False if there are none. */
    public boolean read(int most) {
        if (position == sorted.size) {
            position = 0;
            if (!sorter.read(most, sortedColumns, sorted)) {
                return false;
            }
        }
        long[] read = sortedColumns[columns.length - 1].longs;
        startsNewHash = read[position] != lastHash;
        rows = Batch.withRoom(rows, sorted.size);
        int count = 0;
        // The end of a group comes by itself, or large groups would seldom leave a place to empty the table.
        while (position < sorted.size && count < most && (startsNewHash || read[position] == lastHash)) {
            rows[count++] = position++;
        }
        lastHash = read[position - 1];
        batch.reset(count);
        for (int column = 0; column < columns.length; column++) {
            columns[column].gather(sortedColumns[column], rows, count);
        }
        batch.multiplyBy(sorted.weights, rows);
        execution.checkInterrupt();
        // Or the keys that were built for earlier rows would still count.
        execution.memory.startBatch(batch);
        return true;
    }

    /** That of one of the rows that were last read. */
    public long hashAt(int row) {
        return columns[columns.length - 1].longs[row];
    }

    /** Whether no group of the rows last read has had a row before them. */
    public boolean startsNewGroups() {
        return startsNewHash;
    }

    public void close() {
        sorter.close();
        sorted.reset(0);
        position = 0;
    }
}
