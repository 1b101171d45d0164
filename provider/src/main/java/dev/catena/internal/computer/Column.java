package dev.catena.internal.computer;

import org.jspecify.annotations.Nullable;

/**
 * A value for each vertex: doubles and longs in one primitive array, and anything else in an array of objects that is
 * made only if needed. Several threads may write, each to vertices of its own.
 */
final class Column {
    private static final byte UNSET = 0;
    private static final byte DOUBLE = 1;
    private static final byte LONG = 2;
    private static final byte OBJECT = 3;

    private final byte[] kinds;
    private final long[] numbers;
    private volatile @Nullable Object @Nullable [] objects;

    Column(int size) {
        kinds = new byte[size];
        numbers = new long[size];
    }

    Column copy() {
        Column copy = new Column(kinds.length);
        System.arraycopy(kinds, 0, copy.kinds, 0, kinds.length);
        System.arraycopy(numbers, 0, copy.numbers, 0, numbers.length);
        @Nullable Object[] mine = objects;
        copy.objects = mine == null ? null : mine.clone();
        return copy;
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
                objects = known;
            }
            return known;
        }
    }
}
