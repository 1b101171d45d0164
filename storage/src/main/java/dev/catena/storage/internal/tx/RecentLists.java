package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.cache.EdgeLists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The short lists of edges that a transaction has last read from the records. The parts of a query, such as those of a
 * union, walk the same few vertices, each with readers of its own that read too little to go to the store's caches.
 */
final class RecentLists {
    static final int MAX_EDGES = 8;
    private static final int KEPT = 16;

    private record Entry(long vertex, Side side, int[] types, EdgeLists list) {}

    private final @Nullable Entry[] entries = new Entry[KEPT];
    private int oldest;

    /** The list as entry zero, or null. */
    @Nullable
    EdgeLists find(long vertex, Side side, int[] types) {
        for (Entry entry : entries) {
            if (entry != null && entry.vertex == vertex && entry.side == side && Arrays.equals(entry.types, types)) {
                return entry.list;
            }
        }
        return null;
    }

    void add(long vertex, Side side, int[] types, EdgeLists list) {
        entries[oldest] = new Entry(vertex, side, types, list);
        oldest = (oldest + 1) % KEPT;
    }
}
