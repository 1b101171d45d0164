package dev.catena.engine.internal.pattern;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sets of slots, as the bits of a {@code long}. */
public final class Slots {
    public static final long NONE = 0;

    private Slots() {}

    public static long of(int slot) {
        return 1L << slot;
    }

    public static long of(int... slots) {
        long set = NONE;
        for (int slot : slots) {
            set |= of(slot);
        }
        return set;
    }

    public static boolean has(long set, int slot) {
        return (set & of(slot)) != 0;
    }

    public static boolean hasAll(long set, long subset) {
        return (subset & ~set) == 0;
    }

    /** The lowest slot of a set that is not empty. */
    public static int first(long set) {
        return Long.numberOfTrailingZeros(set);
    }

    /** The slots of a set, ascending. */
    public static IntStream stream(long set) {
        return LongStream.iterate(set, rest -> rest != NONE, Slots::withoutFirst)
                .mapToInt(Slots::first);
    }

    public static long withoutFirst(long set) {
        return set & (set - 1);
    }
}
