package dev.catena.io.internal.load;

import dev.catena.io.internal.text.Numbers;
import dev.catena.storage.LimitException;
import dev.catena.storage.internal.GraphView;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** The refs of the vertices that this import has met, by the ids that its files call them. */
public final class IdSpace {
    /** Several small maps, because one large one would need half its size again each time it grew. */
    private static final int SHARDS = 31;

    private static final int FIRST_COUNTED = 1024;
    private static final int MAX_COUNTED = 1 << 24;

    private final Long2IntOpenHashMap[] numbers = new Long2IntOpenHashMap[SHARDS];
    private TextTable texts = new TextTable();

    /** Refs plus one, for ids that count up from about zero: a quarter the size of a map, and so quicker to read. */
    private int[] counted = {};

    private int numberCount;
    private boolean anyInShards;

    IdSpace() {
        clear();
    }

    void clear() {
        texts = new TextTable();
        counted = new int[0];
        numberCount = 0;
        anyInShards = false;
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
        int ref = number == Numbers.NOT_CANONICAL ? TextTable.ABSENT : findNumber(number);
        return ref == TextTable.ABSENT ? texts.get(text) : ref;
    }

    long find(Object id) {
        return isWhole(id) ? findNumber(longOf(id)) : texts.get(textOf(id));
    }

    void put(Object id, long ref) {
        if (ref > Integer.MAX_VALUE) {
            throw new LimitException("An import cannot reach beyond the first 2^31 vertices of a store");
        } else if (isWhole(id)) {
            putNumber(longOf(id), (int) ref);
        } else {
            texts.put(textOf(id), (int) ref);
        }
    }

    private int findNumber(long number) {
        int ref = number >= 0 && number < counted.length ? counted[(int) number] - 1 : TextTable.ABSENT;
        return ref == TextTable.ABSENT && anyInShards ? shardOf(number).get(number) : ref;
    }

    private void putNumber(long number, int ref) {
        numberCount++;
        if (number >= counted.length && number < Math.min(MAX_COUNTED, 2L * numberCount + FIRST_COUNTED)) {
            counted = Arrays.copyOf(counted, (int) Math.min(MAX_COUNTED, number + number / 2 + FIRST_COUNTED));
        }
        if (number >= 0 && number < counted.length) {
            counted[(int) number] = ref + 1;
        } else {
            anyInShards = true;
            shardOf(number).put(number, ref);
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
