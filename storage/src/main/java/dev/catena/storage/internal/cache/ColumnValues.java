package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.ColumnReader.Form;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One key's values on a run of elements. Only short values that cannot change are kept. */
public final class ColumnValues extends Segment {
    public static final int MAX_TEXT_CHARACTERS = 256;

    private static final long[] NO_NUMBERS = {};
    private static final Object[] NO_OBJECTS = {};
    private static final int OBJECT_BYTES = 64;

    public final Form form;
    public final long[] numbers;
    public final @Nullable Object[] objects;
    private final long bytes;

    private ColumnValues(
            long commit, long @Nullable [] omitted, Form form, @Nullable Object[] values, long objectBytes) {
        super(commit, omitted);
        boolean boxed = form == Form.TEXTS || form == Form.OBJECTS;
        this.form = form;
        this.objects = boxed ? values : NO_OBJECTS;
        this.numbers = boxed || form == Form.NOTHING ? NO_NUMBERS : new long[SIZE];
        for (int entry = 0; entry < numbers.length; entry++) {
            numbers[entry] = bitsOf(values[entry]);
        }
        this.bytes = 100 + (long) Long.BYTES * (numbers.length + objects.length) + (boxed ? objectBytes : 0);
    }

    /** @param shared gives the one instance that stands for a value */
    static ColumnValues read(
            StoredGraph graph, long commit, long first, Kind kind, int key, UnaryOperator<Object> shared) {
        @Nullable Object[] values = new Object[SIZE];
        long[] omitted = null;
        Form form = Form.NOTHING;
        long objectBytes = 0;
        for (int entry = 0; entry < SIZE; entry++) {
            Object value = graph.exists(kind, first + entry) ? valueOf(graph, kind, first + entry, key) : null;
            if (value == GraphView.SEVERAL) {
                omitted = omit(omitted, entry);
            } else if (value != null) {
                Object kept = value instanceof String ? shared.apply(value) : value;
                values[entry] = kept;
                form = common(form, formOf(value));
                if (kept == value && key != ColumnReader.LABELS) {
                    objectBytes += OBJECT_BYTES + (value instanceof String text ? text.length() : 0);
                }
            }
        }
        return new ColumnValues(commit, omitted, form, values, objectBytes);
    }

    /** Null if there is no value, and {@link GraphView#SEVERAL} for any that is not to be kept. */
    private static @Nullable Object valueOf(StoredGraph graph, Kind kind, long ref, int key) {
        return switch (key) {
            case ColumnReader.LABELS -> graph.owners(kind, ref);
            case ColumnReader.TYPE -> (long) graph.edge(ref).type();
            case ColumnReader.SOURCE -> graph.end(ref, Side.OUT);
            case ColumnReader.TARGET -> graph.end(ref, Side.IN);
            default -> propertyOf(graph, kind, ref, key);
        };
    }

    private static @Nullable Object propertyOf(StoredGraph graph, Kind kind, long ref, int key) {
        BlockReader block = graph.block(kind, ref);
        if (!block.find(key)) {
            return null;
        }
        ByteReader payload = block.payload(new ByteReader(), graph.blobs);
        Object value = payload.remaining() > 4 * MAX_TEXT_CHARACTERS
                ? null
                : Payloads.single(kind, payload.array(), payload.position(), ValueCodec.OPAQUE);
        return ValueFilter.isPlain(value) ? value : GraphView.SEVERAL;
    }

    public static Form formOf(Object value) {
        if (value instanceof String text) {
            return text.length() <= MAX_TEXT_CHARACTERS ? Form.TEXTS : Form.OBJECTS;
        } else if (value instanceof Integer) {
            return Form.INTEGERS;
        } else if ((value instanceof Long || value instanceof Double) && bitsOf(value) != ColumnReader.NO_NUMBER) {
            return value instanceof Long ? Form.LONGS : Form.DOUBLES;
        }
        return Form.OBJECTS;
    }

    /** The form that can hold the values of two. */
    public static Form common(Form one, Form other) {
        return one == other || other == Form.NOTHING ? one : one == Form.NOTHING ? other : Form.OBJECTS;
    }

    public static long bitsOf(@Nullable Object number) {
        if (number instanceof Double real) {
            return Double.doubleToRawLongBits(real);
        }
        return number == null ? ColumnReader.NO_NUMBER : ((Number) number).longValue();
    }

    public static @Nullable Object box(Form form, long bits) {
        if (bits == ColumnReader.NO_NUMBER) {
            return null;
        } else if (form == Form.DOUBLES) {
            return Double.longBitsToDouble(bits);
        }
        return form == Form.INTEGERS ? (Object) (int) bits : (Object) bits;
    }

    public @Nullable Object get(int entry) {
        return objects.length > 0 ? objects[entry] : numbers.length > 0 ? box(form, numbers[entry]) : null;
    }

    @Override
    long bytes() {
        return bytes;
    }
}
