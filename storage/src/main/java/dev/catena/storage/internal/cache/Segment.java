package dev.catena.storage.internal.cache;

import org.jspecify.annotations.Nullable;

/** What one snapshot says about a run of {@link #SIZE} refs. Its contents never change. */
public abstract class Segment {
    public static final int SHIFT = 9;
    public static final int SIZE = 1 << SHIFT;
    public static final int MASK = SIZE - 1;

    /** The commit that it was read from. */
    final long commit;

    /** A bit for each entry that it does not hold; null if it holds all. */
    private final long @Nullable [] omitted;

    Segment(long commit, long @Nullable [] omitted) {
        this.commit = commit;
        this.omitted = omitted;
    }

    public final boolean omits(int entry) {
        return omitted != null && (omitted[entry >>> 6] & 1L << entry) != 0;
    }

    static long[] omit(long @Nullable [] omitted, int entry) {
        long[] bits = omitted != null ? omitted : new long[SIZE / Long.SIZE];
        bits[entry >>> 6] |= 1L << entry;
        return bits;
    }

    abstract long bytes();
}
