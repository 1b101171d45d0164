package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.spill.Sorter;

/**
 * The rows whose groups found no room in a table. They come back sorted by the hash of their keys, so each group's lie
 * together, and a table can be emptied between any two hashes.
 */
public final class Overflow {
    /** The columns of the rows that were last read, and then their hashes. */
    public final Vector[] columns;

    public final Batch batch = new Batch();

    private final Sorter sorter;
    private final Vector[] withHashes;
    private final Vector hashes;
    private int[] rows = {};
    private long lastHash;
    private boolean startsNewHash;

    public Overflow(Execution execution, String activity, int width) {
        this.columns = execution.newVectors(width + 1);
        this.sorter = Sorter.byColumn(execution, activity, width + 1, width);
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
            System.arraycopy(values, 0, withHashes, 0, values.length);
            withHashes[values.length] = hashes;
            sorter.add(withHashes, input.weights, rows, unknown);
        }
    }

    public void finish() {
        sorter.finish(false);
    }

    /** Reads the next rows into {@link #batch} and {@link #columns}. False if there are none. */
    public boolean read(int most) {
        if (!sorter.read(most, columns, batch)) {
            return false;
        }
        long[] read = columns[columns.length - 1].longs;
        startsNewHash = read[0] != lastHash;
        lastHash = read[batch.size - 1];
        return true;
    }

    /** Whether no group of the rows last read has had a row before them. */
    public boolean startsNewGroups() {
        return startsNewHash;
    }

    public void close() {
        sorter.close();
    }
}
