package dev.catena.engine.internal.batch;

import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column of values at a batch's positions. Its type may be another in each batch. Whatever fits a long lies among
 * the longs, and all else among the objects. Positions that the batch does not select hold anything.
 */
public final class Vector {
    /** Null among the longs. It is negative, so no ref. */
    public static final long NULL = ColumnReader.NO_NUMBER;

    private static final int PREFETCHED = 32;
    private static final long[] NO_LONGS = {};
    private static final Object[] NO_OBJECTS = {};

    /** What the values are. */
    public enum Type {
        /** All null, among the longs. */
        NONE,
        BOOLEAN,
        INTEGER,
        LONG,
        /** As raw bits. */
        DOUBLE,
        VERTEX,
        EDGE,
        OBJECT;

        public static Type of(Kind kind) {
            return kind == Kind.VERTEX ? VERTEX : EDGE;
        }

        public boolean isWhole() {
            return this == LONG || this == INTEGER;
        }

        public boolean isElement() {
            return this == VERTEX || this == EDGE;
        }

        public Kind kind() {
            return this == VERTEX ? Kind.VERTEX : Kind.EDGE;
        }
    }

    public Type type = Type.NONE;
    public long[] longs = NO_LONGS;
    public @Nullable Object[] objects = NO_OBJECTS;

    private final VectorContext context;
    private boolean awaitsClearing;

    public Vector(VectorContext context) {
        this.context = context;
    }

    /** Gives it a type and room for so many positions. What it held among the longs stays. */
    public long[] asLongs(Type ofValues, int extent) {
        type = ofValues;
        if (longs.length < extent) {
            longs = Arrays.copyOf(longs, Math.max(extent, longs.length + longs.length / 2));
        }
        return longs;
    }

    /** As {@link #asLongs}. */
    public @Nullable Object[] asObjects(int extent) {
        type = Type.OBJECT;
        if (objects.length < extent) {
            objects = Arrays.copyOf(objects, Math.max(extent, objects.length + objects.length / 2));
        }
        if (!awaitsClearing) {
            awaitsClearing = true;
            context.clearLater(this);
        }
        return objects;
    }

    /** Lets go of its objects. */
    public void clear() {
        Arrays.fill(objects, null);
        awaitsClearing = false;
    }

    /** Lets go of its room too, if that is more than a batch needs. */
    public void shrink() {
        type = Type.NONE;
        longs = longs.length > Batch.MAX_ROWS ? NO_LONGS : longs;
        objects = objects.length > Batch.MAX_ROWS ? NO_OBJECTS : objects;
        Arrays.fill(objects, null);
    }

    public boolean isNull(int position) {
        return type == Type.OBJECT ? objects[position] == null : longs[position] == NULL;
    }

    public boolean isTrue(int position) {
        return type == Type.OBJECT
                ? Boolean.TRUE.equals(objects[position])
                : type == Type.BOOLEAN && longs[position] == 1;
    }

    public @Nullable Object get(int position) {
        return type == Type.OBJECT ? objects[position] : box(type, longs[position]);
    }

    private @Nullable Object box(Type as, long bits) {
        if (bits == NULL) {
            return null;
        }
        return switch (as) {
            case BOOLEAN -> (Object) (bits == 1);
            case INTEGER -> (Object) (int) bits;
            case LONG -> (Object) bits;
            case DOUBLE -> (Object) Double.longBitsToDouble(bits);
            case VERTEX, EDGE -> context.element(as.kind(), bits);
            default -> null;
        };
    }

    /** The ref at a position; negative for anything but an element of this kind. */
    public long ref(Kind kind, int position) {
        return type == Type.OBJECT
                ? context.refOf(kind, objects[position])
                : type == Type.of(kind) ? longs[position] : NULL;
    }

    /** Puts one value at every position below an extent. */
    public void fill(@Nullable Object value, int extent) {
        asObjects(1)[0] = value;
        narrow(Batch.ALL_ROWS, 1);
        repeat(this, 0, extent);
    }

    /** Puts one value of a vector at every position below an extent. */
    public void repeat(Vector source, int position, int extent) {
        if (source.type == Type.OBJECT) {
            Object value = source.objects[position];
            Arrays.fill(asObjects(extent), 0, extent, value);
        } else {
            long bits = source.longs[position];
            Arrays.fill(asLongs(source.type, extent), 0, extent, bits);
        }
    }

    /** Moves objects to the longs, if those at some positions are all of one type that fits there. */
    public void narrow(int[] rows, int count) {
        Type common = Type.NONE;
        for (int i = 0; i < count && common == Type.NONE; i++) {
            common = typeOf(objects[rows[i]]);
        }
        if (common == Type.OBJECT) {
            return;
        }
        long[] narrowed = asLongs(Type.OBJECT, count == 0 ? 0 : rows[count - 1] + 1);
        for (int i = 0; i < count; i++) {
            Object value = objects[rows[i]];
            long bits = value == null || typeOf(value) != common ? NULL : bitsOf(common, value);
            if (bits == NULL && value != null) {
                return;
            }
            narrowed[rows[i]] = bits;
        }
        type = common;
    }

    /** Where a value could lie. */
    public Type typeOf(@Nullable Object value) {
        if (value == null) {
            return Type.NONE;
        } else if (value instanceof String) {
            return Type.OBJECT;
        } else if (value instanceof Long) {
            return Type.LONG;
        } else if (value instanceof Boolean) {
            return Type.BOOLEAN;
        } else if (value instanceof Double) {
            return Type.DOUBLE;
        } else if (value instanceof Integer) {
            return Type.INTEGER;
        }
        Kind kind = context.kindOf(value);
        return kind == null ? Type.OBJECT : Type.of(kind);
    }

    /** For a value of a type that fits a long. It is {@link #NULL} if this one cannot be held so after all. */
    public long bitsOf(Type as, Object value) {
        if (as.isElement()) {
            long ref = context.refOf(as.kind(), value);
            return ref < 0 ? NULL : ref;
        } else if (as == Type.BOOLEAN) {
            return (Boolean) value ? 1 : 0;
        }
        return as == Type.DOUBLE ? Double.doubleToRawLongBits((Double) value) : ((Number) value).longValue();
    }

    /** Turns the values at some positions, or at the first so many if none are given, into objects. */
    public void widen(int @Nullable [] rows, int count) {
        Type before = type;
        if (before != Type.OBJECT) {
            @Nullable Object[] boxed = asObjects(rows == null || count == 0 ? count : rows[count - 1] + 1);
            // Only positions that are selected hold refs.
            boolean prefetches = before == Type.VERTEX && count > 1 && (rows == null || rows[count - 1] == count - 1);
            for (int i = 0; i < count; i++) {
                if (prefetches && i % PREFETCHED == 0) {
                    context.prefetch(longs, i, Math.min(count, i + PREFETCHED));
                }
                int position = rows == null ? i : rows[i];
                boxed[position] = box(before, longs[position]);
            }
        }
    }

    /** Takes, for each position below a count, the source's value at the position given there. */
    public void gather(Vector source, int[] positions, int count) {
        if (source.type == Type.OBJECT) {
            @Nullable Object[] from = source.objects;
            @Nullable Object[] to = asObjects(count);
            for (int i = 0; i < count; i++) {
                to[i] = from[positions[i]];
            }
        } else {
            long[] from = source.longs;
            long[] to = asLongs(source.type, count);
            for (int i = 0; i < count; i++) {
                to[i] = from[positions[i]];
            }
        }
    }

    /** As the other, but only at the positions that a batch selects. */
    public void gather(Vector source, int[] positions, Batch selection) {
        int[] rows = selection.rows;
        if (selection.size == selection.extent) {
            gather(source, positions, selection.extent);
            return;
        }
        if (source.type == Type.OBJECT) {
            @Nullable Object[] to = asObjects(selection.extent);
            for (int i = 0; i < selection.size; i++) {
                to[rows[i]] = source.objects[positions[rows[i]]];
            }
            return;
        }
        long[] from = source.longs;
        long[] to = asLongs(source.type, selection.extent);
        for (int i = 0; i < selection.size; i++) {
            to[rows[i]] = from[positions[rows[i]]];
        }
    }

    /** As {@link #gather(Vector, int[], int)}, where a negative position stands for null. */
    public void gatherOrNull(Vector source, int[] positions, int count) {
        if (source.type == Type.OBJECT) {
            @Nullable Object[] to = asObjects(count);
            for (int i = 0; i < count; i++) {
                to[i] = positions[i] < 0 ? null : source.objects[positions[i]];
            }
        } else {
            long[] to = asLongs(source.type, count);
            for (int i = 0; i < count; i++) {
                to[i] = positions[i] < 0 ? NULL : source.longs[positions[i]];
            }
        }
    }

    /** Takes the source's first values, each to the position given for it. The positions ascend. */
    public void scatter(Vector source, int[] positions, int count) {
        int extent = count == 0 ? 0 : positions[count - 1] + 1;
        for (int i = 0; i < count; i++) {
            if (source.type == Type.OBJECT) {
                asObjects(extent)[positions[i]] = source.objects[i];
            } else {
                asLongs(source.type, extent)[positions[i]] = source.longs[i];
            }
        }
    }

    /** Adds the source's values at the positions {@code rows[from]} up to {@code rows[to]}, after the first so many. */
    public void append(int held, Vector source, int[] rows, int from, int to) {
        type = held == 0 ? Type.NONE : type;
        int at = held;
        if (admit(source.type, null, held)) {
            long[] target = asLongs(type, held + to - from);
            for (int i = from; i < to; i++) {
                target[at++] = source.longs[rows[i]];
            }
        } else {
            @Nullable Object[] target = asObjects(held + to - from);
            for (int i = from; i < to; i++) {
                target[at++] = source.get(rows[i]);
            }
        }
    }

    /** Copies the source's values at some of the positions that it holds values for. */
    public void overwrite(int[] heldRows, int held, Vector source, int[] rows, int count) {
        boolean narrow = admit(source.type, heldRows, held);
        for (int i = 0; i < count; i++) {
            if (narrow) {
                longs[rows[i]] = source.longs[rows[i]];
            } else {
                objects[rows[i]] = source.get(rows[i]);
            }
        }
    }

    /** Makes it able to hold another type beside its own, and returns whether that is among the longs. */
    private boolean admit(Type other, int @Nullable [] heldRows, int held) {
        if (type == Type.NONE && other != Type.OBJECT) {
            type = other;
        } else if (other != type && other != Type.NONE) {
            widen(heldRows, held);
        }
        return type != Type.OBJECT;
    }
}
