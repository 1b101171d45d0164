package dev.catena.storage.internal.check;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.BitSet;

/** A bit for each slot number. It grows by chunks, so a wild number costs one chunk. */
final class Marks {
    private static final int CHUNK_SHIFT = 16;
    private static final int CHUNK_MASK = (1 << CHUNK_SHIFT) - 1;

    private final Long2ObjectOpenHashMap<BitSet> chunks = new Long2ObjectOpenHashMap<>();

    /** False if it was marked already. */
    boolean add(long number) {
        BitSet chunk = chunks.computeIfAbsent(number >>> CHUNK_SHIFT, place -> new BitSet());
        boolean added = !chunk.get((int) number & CHUNK_MASK);
        chunk.set((int) number & CHUNK_MASK);
        return added;
    }

    boolean contains(long number) {
        BitSet chunk = chunks.get(number >>> CHUNK_SHIFT);
        return chunk != null && chunk.get((int) number & CHUNK_MASK);
    }
}
