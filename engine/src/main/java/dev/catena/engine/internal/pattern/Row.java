package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.run.Execution;

/** The partial match that an access is being sized or opened for. A slot's column has the slot's number. */
public final class Row {
    /** Matches handed to the consumer. */
    public long delivered;

    private final Execution execution;
    private final int[] position = new int[1];
    private Batch batch = new Batch();
    private long generation;
    private long moves;
    private long version;
    private long versions;

    Row(Execution execution) {
        this.execution = execution;
    }

    public void moveTo(Batch rows, int at) {
        if (rows != batch || at != position[0] || rows.generation() != generation) {
            batch = rows;
            position[0] = at;
            generation = rows.generation();
            moves++;
        }
    }

    public Batch batch() {
        return batch;
    }

    public int position() {
        return position[0];
    }

    /** Its position, as a selection of one. */
    public int[] selection() {
        return position;
    }

    public long ref(int slot) {
        return batch.column(slot).longs[position[0]];
    }

    /** A number that changes whenever something might that reads the row, or that only reads the graph. */
    public long stamp(boolean readsRow) {
        if (version != execution.version()) {
            version = execution.version();
            versions++;
        }
        return readsRow ? versions + moves : versions;
    }
}
