package dev.catena.storage.internal;

import org.jspecify.annotations.Nullable;

/**
 * One key's values on many elements. Those that are asked for often come from the store's caches. It records its reads
 * as its transaction does, and an element that is gone has no value.
 */
public interface ColumnReader {
    /** In place of a key: a vertex's labels, as an array of tokens that must not be changed. */
    int LABELS = -10;

    /** In place of a key: an edge's type, and the refs of its ends. */
    int TYPE = -11;

    int SOURCE = -12;
    int TARGET = -13;

    /** Stands for no value among numbers. It is negative, and as a double it is not a number. */
    long NO_NUMBER = 0xFFF8_0000_DEAD_0001L;

    /** Stands for a stored null among objects, where null means that there is no value. */
    Object STORED_NULL = new Object();

    /** Where and how values were put. */
    enum Form {
        /** Among the numbers, but there is no value at all. */
        NOTHING,
        INTEGERS,
        LONGS,
        /** As their raw bits. */
        DOUBLES,
        /** Among the objects, and all short strings. */
        TEXTS,
        /** Possibly with {@link #STORED_NULL} and {@link GraphView#SEVERAL}. */
        OBJECTS
    }

    /**
     * Puts each element's value at its position. A negative ref has none.
     *
     * @param recorded false if something else has recorded these reads
     */
    Form read(long[] refs, int[] rows, int count, long[] numbers, @Nullable Object[] objects, boolean recorded);
}
