package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import org.jspecify.annotations.Nullable;

/** Reads one key of stored elements into a vector, through a reader that lasts as long as the transaction. */
public final class StoredColumn {
    private final Execution execution;
    private final Vector result;
    private @Nullable ColumnReader reader;
    private long readerTransaction = -1;
    private int readerKey;
    private Kind readerKind = Kind.VERTEX;

    public StoredColumn(Execution execution) {
        this.execution = execution;
        this.result = execution.newVector();
    }

    /** The values as the store has them. */
    public Vector read(Kind kind, int key, long[] refs, int[] rows, int count) {
        form(kind, key, refs, rows, count);
        return result;
    }

    Vector result() {
        return result;
    }

    ColumnReader.Form form(Kind kind, int key, long[] refs, int[] rows, int count) {
        if (reader == null
                || readerTransaction != execution.transactionNumber()
                || key != readerKey
                || kind != readerKind) {
            if (reader == null) {
                execution.onEnd(() -> reader = null);
            }
            reader = execution.transaction().column(kind, key);
            readerTransaction = execution.transactionNumber();
            readerKey = key;
            readerKind = kind;
        }
        int extent = count == 0 ? 0 : rows[count - 1] + 1;
        long[] numbers = result.asLongs(Vector.Type.NONE, extent);
        ColumnReader.Form form = reader.read(refs, rows, count, numbers, result.asObjects(extent), execution.recorded);
        result.type = switch (form) {
            case NOTHING -> Vector.Type.NONE;
            case INTEGERS -> execution.dialect.keepsIntegers() ? Vector.Type.INTEGER : Vector.Type.LONG;
            case LONGS -> Vector.Type.LONG;
            case DOUBLES -> Vector.Type.DOUBLE;
            case TEXTS, OBJECTS -> Vector.Type.OBJECT;
        };
        return form;
    }
}
