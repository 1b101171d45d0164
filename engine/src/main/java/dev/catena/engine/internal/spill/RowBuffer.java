package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows in memory, a vector for each column. It estimates its size, and leaves the accounting to its owner. */
public final class RowBuffer {
    private static final int ELEMENT_BYTES = 56;

    public final Vector[] columns;
    public int size;

    private final Execution execution;
    private final Vector weights;
    private final @Nullable Object[] lastValues;
    private boolean weighted;
    private long objectBytes;

    public RowBuffer(Execution execution, int width) {
        this.execution = execution;
        this.columns = execution.newVectors(width);
        this.weights = execution.newVector();
        this.lastValues = new Object[width];
    }

    /** Adds the rows at the positions {@code rows[from]} up to {@code rows[to]}. */
    public void add(Vector[] source, long @Nullable [] sourceWeights, int[] rows, int from, int to) {
        for (int column = 0; column < columns.length; column++) {
            Vector vector = columns[column];
            boolean hadObjects = size > 0 && vector.type == Vector.Type.OBJECT;
            vector.append(size, source[column], rows, from, to);
            if (vector.type == Vector.Type.OBJECT) {
                measure(column, hadObjects ? size : 0, size + to - from);
            }
        }
        if (sourceWeights != null || weighted) {
            long[] own = weights.asLongs(Vector.Type.LONG, size + to - from);
            Arrays.fill(own, weighted ? size : 0, size + to - from, 1);
            weighted = true;
            for (int i = from; i < to && sourceWeights != null; i++) {
                own[size + i - from] = sourceWeights[rows[i]];
            }
        }
        size += to - from;
    }

    /** A value shared with the row before, as a list being unwound is, or with the column before, counts once. */
    private void measure(int column, int from, int to) {
        @Nullable Object[] values = columns[column].objects;
        Vector before = column > 0 && columns[column - 1].type == Vector.Type.OBJECT ? columns[column - 1] : null;
        for (int row = from; row < to; row++) {
            Object value = values[row];
            if (value != lastValues[column] && (before == null || before.objects[row] != value)) {
                objectBytes += execution.memory.sizeOf(value);
            }
            lastValues[column] = value;
        }
    }

    public long @Nullable [] weights() {
        return weighted ? weights.longs : null;
    }

    /** With the spare room of its arrays, an order of its rows, and the objects that its elements may become. */
    public long bytes() {
        long elements = 0;
        for (Vector column : columns) {
            elements += column.type.isElement() ? size : 0;
        }
        return objectBytes
                + ELEMENT_BYTES * elements
                + (long) size * (2 * Integer.BYTES + 14L * (columns.length + (weighted ? 1 : 0)));
    }

    /** Copies the rows at some positions into vectors, and their weights into a batch that has just started over. */
    public void gather(int[] positions, Vector[] target, Batch batch) {
        for (int column = 0; column < target.length; column++) {
            target[column].gather(columns[column], positions, batch.extent);
        }
        batch.multiplyBy(weights(), positions);
    }

    /** Turns its elements into objects, which outlast their removal and their transaction. */
    public void boxElements() {
        for (int column = 0; column < columns.length; column++) {
            boxElements(column);
        }
    }

    void boxElements(int column) {
        if (columns[column].type.isElement() && size > 0) {
            columns[column].widen(null, size);
            objectBytes += (long) ELEMENT_BYTES * size;
        }
    }

    public void clear() {
        if (size > 0) {
            for (Vector column : columns) {
                column.shrink();
            }
            weights.shrink();
            Arrays.fill(lastValues, null);
        }
        size = 0;
        weighted = false;
        objectBytes = 0;
    }

    void write(ObjectOutputStream out, int[] order, int from, int to) throws IOException {
        out.writeInt(to - from);
        out.writeBoolean(weighted);
        if (weighted) {
            write(out, weights, order, from, to);
        }
        for (Vector column : columns) {
            write(out, column, order, from, to);
        }
        // Or the stream would keep every object that it has seen.
        out.reset();
    }

    private static void write(ObjectOutputStream out, Vector column, int[] order, int from, int to) throws IOException {
        out.writeByte(column.type.ordinal());
        for (int i = from; i < to; i++) {
            if (column.type == Vector.Type.OBJECT) {
                ValueStreams.write(out, column.objects[order[i]]);
            } else {
                out.writeLong(column.longs[order[i]]);
            }
        }
    }

    /** Replaces its rows by those of one call of {@link #write}. */
    void read(ObjectInputStream in) throws IOException, ClassNotFoundException {
        clear();
        size = in.readInt();
        weighted = in.readBoolean();
        if (weighted) {
            read(in, weights);
        }
        for (int column = 0; column < columns.length; column++) {
            read(in, columns[column]);
            if (columns[column].type == Vector.Type.OBJECT) {
                measure(column, 0, size);
            }
        }
    }

    private void read(ObjectInputStream in, Vector column) throws IOException, ClassNotFoundException {
        Vector.Type type = Vector.Type.values()[in.readByte()];
        for (int i = 0; i < size; i++) {
            if (type == Vector.Type.OBJECT) {
                column.asObjects(size)[i] = ValueStreams.read(in);
            } else {
                column.asLongs(type, size)[i] = in.readLong();
            }
        }
    }
}
