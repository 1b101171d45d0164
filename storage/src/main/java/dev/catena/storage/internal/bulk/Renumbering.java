package dev.catena.storage.internal.bulk;

import dev.catena.storage.internal.RefCursor;

/** Each vertex's place among those in use, which is its record after compaction. Two bits a vertex. */
final class Renumbering {
    private final long[] words;
    private final long[] before;

    Renumbering(RefCursor used, long limit) {
        words = new long[(int) (limit >>> 6) + 1];
        before = new long[words.length];
        while (used.next()) {
            words[(int) (used.ref() >>> 6)] |= 1L << used.ref();
        }
        for (int i = 1; i < words.length; i++) {
            before[i] = before[i - 1] + Long.bitCount(words[i - 1]);
        }
    }

    long of(long ref) {
        int word = (int) (ref >>> 6);
        return before[word] + Long.bitCount(words[word] & ((1L << ref) - 1));
    }
}
