package dev.catena.engine.internal.index;

import dev.catena.engine.internal.memory.MemoryAccount;
import java.util.Arrays;

/** A set of refs: a small hash table at first, and one bit for each possible ref once that is cheaper. */
public final class RefSet {
    private static final int FIRST_CAPACITY = 32;
    private static final int BITS_WORTH_ONE_ENTRY = 1024;
    private static final int WORDS_CLEARED_FOR_ONE_ENTRY = 16;
    private static final long[] EMPTY = {};
    private static final int[] NO_WORDS = {};

    private final MemoryAccount memory;

    /** Each ref plus one, so that zero is a free place. */
    private long[] table = EMPTY;

    private long[] bits = EMPTY;

    /** The word of each bit that was set, for as long as clearing only those is quicker. */
    private int[] setWords = NO_WORDS;

    private int size;
    private long refLimit;

    public RefSet(MemoryAccount memory) {
        this.memory = memory;
    }

    /** Empties the set, for refs that are mostly below a limit. */
    public void reset(long limit) {
        refLimit = limit;
        if (bits != EMPTY) {
            giveBitsBack();
        } else if (table.length > FIRST_CAPACITY) {
            table = EMPTY;
        } else if (size > 0) {
            Arrays.fill(table, 0);
        }
        size = 0;
        memory.resize(0);
    }

    private void giveBitsBack() {
        if (bits.length <= SpareBits.MAX_WORDS) {
            if (size > setWords.length) {
                Arrays.fill(bits, 0);
            } else {
                for (int i = 0; i < size; i++) {
                    bits[setWords[i]] = 0;
                }
            }
            SpareBits.give(bits);
        }
        bits = EMPTY;
    }

    public boolean add(long ref) {
        if (bits == EMPTY) {
            return addToTable(ref);
        }
        int word = (int) (ref >>> 6);
        if (word >= bits.length) {
            memory.resize((word + word / 2 + 1L) * Long.BYTES);
            bits = Arrays.copyOf(bits, word + word / 2 + 1);
        }
        long before = bits[word];
        if ((before & 1L << ref) != 0) {
            return false;
        }
        bits[word] = before | 1L << ref;
        if (size == setWords.length
                && size < Math.min(bits.length, SpareBits.MAX_WORDS) / WORDS_CLEARED_FOR_ONE_ENTRY) {
            setWords = Arrays.copyOf(setWords, Math.max(2 * FIRST_CAPACITY, 2 * size));
        }
        if (size < setWords.length) {
            setWords[size++] = word;
        } else {
            size = Integer.MAX_VALUE;
        }
        return true;
    }

    private boolean addToTable(long ref) {
        if (size * 2 >= table.length) {
            grow();
            return add(ref);
        }
        int place = placeOf(ref);
        if (table[place] != 0) {
            return false;
        }
        table[place] = ref + 1;
        size++;
        return true;
    }

    private int placeOf(long ref) {
        int mask = table.length - 1;
        int place = spread(ref) & mask;
        while (table[place] != 0 && table[place] != ref + 1) {
            place = (place + 1) & mask;
        }
        return place;
    }

    private static int spread(long ref) {
        return (int) (ref * 0x9E3779B97F4A7C15L >>> 33);
    }

    private void grow() {
        long[] old = table;
        int words = (int) (refLimit >>> 6) + 1;
        if (size > 0 && (refLimit <= 2L * size * BITS_WORTH_ONE_ENTRY || SpareBits.has(words))) {
            memory.resize((long) words * Long.BYTES);
            bits = SpareBits.take(words);
            table = EMPTY;
        } else {
            memory.resize(5L * old.length * Long.BYTES);
            table = new long[Math.max(FIRST_CAPACITY, old.length * 4)];
        }
        size = 0;
        for (long entry : old) {
            if (entry != 0) {
                add(entry - 1);
            }
        }
    }
}
