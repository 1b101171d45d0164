package dev.catena.internal.io.load;

import dev.catena.internal.io.text.Numbers;
import dev.catena.storage.GraphView;
import dev.catena.storage.LimitException;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** The refs of the vertices that this import has met, by the ids that its files call them. */
public final class IdSpace {
    /** Several small maps, because one large one would need half its size again each time it grew. */
    private static final int SHARDS = 31;

    private final Long2IntOpenHashMap[] numbers = new Long2IntOpenHashMap[SHARDS];
    private TextTable texts = new TextTable();

    IdSpace() {
        clear();
    }

    void clear() {
        texts = new TextTable();
        for (int shard = 0; shard < SHARDS; shard++) {
            numbers[shard] = new Long2IntOpenHashMap();
            numbers[shard].defaultReturnValue(TextTable.ABSENT);
        }
    }

    /** The id that text stands for in a format with no types: 7 is a number, and 007 is text. */
    public static Object idOf(CharSequence text) {
        long number = Numbers.canonical(text);
        return number == Numbers.NOT_CANONICAL ? text.toString() : (Object) number;
    }

    /** The ref of an id in a format with no types, or {@link GraphView#NONE}. It allocates nothing. */
    long findText(CharSequence text) {
        long number = Numbers.canonical(text);
        int ref = number == Numbers.NOT_CANONICAL
                ? TextTable.ABSENT
                : shardOf(number).get(number);
        return ref == TextTable.ABSENT ? texts.get(text) : ref;
    }

    long find(Object id) {
        return isWhole(id) ? shardOf(longOf(id)).get(longOf(id)) : texts.get(textOf(id));
    }

    void put(Object id, long ref) {
        if (ref > Integer.MAX_VALUE) {
            throw new LimitException("An import cannot reach beyond the first 2^31 vertices of a store");
        } else if (isWhole(id)) {
            shardOf(longOf(id)).put(longOf(id), (int) ref);
        } else {
            texts.put(textOf(id), (int) ref);
        }
    }

    private Long2IntOpenHashMap shardOf(long number) {
        return numbers[Math.floorMod(number, SHARDS)];
    }

    private static boolean isWhole(Object id) {
        return id instanceof Long || id instanceof Integer || id instanceof Short || id instanceof Byte;
    }

    private static long longOf(Object id) {
        return ((Number) id).longValue();
    }

    private static String textOf(Object id) {
        return id instanceof String text ? text : "\0" + id.getClass().getName() + "\0" + id;
    }
}
