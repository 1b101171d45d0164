package dev.catena.storage.internal.tx;

/**
 * Tells in one look that a ref is not among a transaction's few, which is the usual answer in a long read. There is a bit
 * for each ref, by its low bits, so a yes must be checked.
 */
final class RefFilter {
    private static final int WORDS = 64;

    private final long[] words = new long[WORDS];

    void add(long ref) {
        words[(int) (ref >>> 6) & WORDS - 1] |= 1L << ref;
    }

    boolean mayHave(long ref) {
        return (words[(int) (ref >>> 6) & WORDS - 1] & 1L << ref) != 0;
    }
}
