package dev.catena.internal.computer;

import dev.catena.internal.metering.GremlinLayout;
import org.jspecify.annotations.Nullable;

/**
 * A value for each vertex: doubles and longs in one primitive array, and anything else in an array of objects that is
 * made only if needed. Several threads may write, each to vertices of its own.
 */
final class Column {
    /** For each vertex, in all the arrays. */
    static final long VERTEX_BYTES = 17;

    private static final byte UNSET = 0;
    private static final byte DOUBLE = 1;
    private static final byte LONG = 2;
    private static final byte OBJECT = 3;

    private final byte[] kinds;
    private final long[] numbers;
    private volatile @Nullable Object @Nullable [] objects;

    /** What each object was last found to take. It is made with the array of objects. */
    private int[] objectBytes = {};

    Column(int size) {
        kinds = new byte[size];
        numbers = new long[size];
    }

    Column copy() {
        Column copy = new Column(kinds.length);
        System.arraycopy(kinds, 0, copy.kinds, 0, kinds.length);
        System.arraycopy(numbers, 0, copy.numbers, 0, numbers.length);
        @Nullable Object[] mine = objects;
        copy.objectBytes = new int[objectBytes.length];
        copy.objects = mine == null ? null : mine.clone();
        return copy;
    }

    /** By how many bytes a vertex's value has grown since this was last asked. A program may change it in place. */
    long growth(int vertex) {
        if (kinds[vertex] != OBJECT) {
            return 0;
        }
        Object held = objects()[vertex];
        long size = GremlinLayout.sizeOf(
                held instanceof Entry.Several several
                        ? several.entries().stream().map(Entry::value).toList()
                        : held);
        int before = objectBytes[vertex];
        objectBytes[vertex] = (int) Math.min(size, Integer.MAX_VALUE);
        return objectBytes[vertex] - before;
    }

    boolean has(int vertex) {
        return kinds[vertex] != UNSET;
    }

    @Nullable
    Object get(int vertex) {
        return switch (kinds[vertex]) {
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(numbers[vertex]));
            case LONG -> Long.valueOf(numbers[vertex]);
            case OBJECT -> objects()[vertex];
            default -> null;
        };
    }

    void set(int vertex, @Nullable Object value) {
        if (value instanceof Double real) {
            numbers[vertex] = Double.doubleToRawLongBits(real);
            kinds[vertex] = DOUBLE;
        } else if (value instanceof Long whole) {
            numbers[vertex] = whole;
            kinds[vertex] = LONG;
        } else {
            objects()[vertex] = value;
            kinds[vertex] = OBJECT;
        }
    }

    private @Nullable Object[] objects() {
        @Nullable Object[] known = objects;
        if (known != null) {
            return known;
        }
        synchronized (this) {
            known = objects;
            if (known == null) {
                known = new Object[kinds.length];
                objectBytes = new int[kinds.length];
                objects = known;
            }
            return known;
        }
    }
}
