package dev.catena.storage.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.ColumnReader.Form;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.Arrays;

/** Holds one column reader against its transaction's plain reads. */
final class ColumnComparison {
    final Kind kind;

    private final GraphView plain;
    private final int key;
    private final ColumnReader reader;

    ColumnComparison(Transaction tx, Kind kind, int key) {
        this.plain = tx.unrecorded();
        this.kind = kind;
        this.key = key;
        this.reader = tx.column(kind, key);
    }

    Form values(long[] refs, int[] rows) {
        long[] numbers = new long[refs.length];
        Object[] objects = new Object[refs.length];
        Arrays.fill(objects, "left over");
        Form form = reader.read(refs, rows, rows.length, numbers, objects, true);
        Object[] found = new Object[refs.length];
        Object[] expected = new Object[refs.length];
        for (int row : rows) {
            found[row] = decode(form, numbers[row], objects[row]);
            expected[row] = expected(refs[row]);
        }
        assertThat(found).as("key %d of %s as %s", key, kind, form).isEqualTo(expected);
        return form;
    }

    static Object decode(Form form, long number, Object object) {
        if (form == Form.OBJECTS) {
            return object;
        } else if (form == Form.TEXTS) {
            return String.class.cast(object);
        } else if (number == ColumnReader.NO_NUMBER) {
            return null;
        }
        return switch (form) {
            case INTEGERS -> (Object) Math.toIntExact(number);
            case LONGS -> (Object) number;
            case DOUBLES -> (Object) Double.longBitsToDouble(number);
            default -> throw new AssertionError("A value where there is said to be none");
        };
    }

    private Object expected(long ref) {
        if (ref < 0 || !plain.exists(kind, ref)) {
            return null;
        }
        Object value =
                switch (key) {
                    case ColumnReader.LABELS -> plain.labels(ref);
                    case ColumnReader.TYPE -> (Object) (long) plain.type(ref);
                    case ColumnReader.SOURCE -> (Object) plain.source(ref);
                    case ColumnReader.TARGET -> (Object) plain.target(ref);
                    default -> plain.value(kind, ref, key);
                };
        return value == GraphView.ABSENT ? null : value == null ? ColumnReader.STORED_NULL : value;
    }
}
