package dev.catena.engine.internal.index;

import java.util.concurrent.atomic.AtomicReferenceArray;

/** A few cleared bit sets. A new one for each short query would cost it more than its search. Any thread may call it. */
final class SpareBits {
    /** A bit for each of 8 million refs. */
    static final int MAX_WORDS = 1 << 17;

    private static final int KEPT = 8;
    private static final AtomicReferenceArray<long[]> SPARES = new AtomicReferenceArray<>(KEPT);

    private SpareBits() {}

    /** At least so many words, all zero. */
    static long[] take(int words) {
        for (int i = 0; i < KEPT; i++) {
            long[] spare = SPARES.get(i) == null ? null : SPARES.getAndSet(i, null);
            if (spare != null && spare.length >= words) {
                return spare;
            }
        }
        // With room to spare, since the graph may be growing.
        return new long[Math.max(words, Math.min(MAX_WORDS, words + words / 4))];
    }

    static boolean has(int words) {
        for (int i = 0; i < KEPT; i++) {
            long[] spare = SPARES.get(i);
            if (spare != null && spare.length >= words) {
                return true;
            }
        }
        return false;
    }

    /** Takes words that are all zero, and that the caller will not touch again. */
    static void give(long[] words) {
        for (int i = 0; i < KEPT && words.length <= MAX_WORDS; i++) {
            if (SPARES.compareAndSet(i, null, words)) {
                return;
            }
        }
    }
}
