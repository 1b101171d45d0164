package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.cache.AdjacencyTable;
import dev.catena.storage.internal.cache.EdgeLists;
import dev.catena.storage.internal.cache.Segment;
import dev.catena.storage.internal.cache.SegmentFinder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds vertices' lists on one side in the cache, for one reader. */
final class CachedLists {
    final Side side;

    /** The entry that the last list found is. */
    int entry;

    private final CacheUse use;
    private final int[] types;
    private @Nullable AdjacencyTable table;
    private @Nullable SegmentFinder<EdgeLists> finder;
    private @Nullable SegmentFinder<EdgeLists> usable;
    private CacheUse.@Nullable Rewired rewired;
    private boolean looked;

    CachedLists(CacheUse use, Side side, int[] types) {
        this.use = use;
        this.side = side;
        this.types = types;
    }

    /** To be called whenever the transaction may have written. */
    void refresh(boolean wanted) {
        if (wanted && !looked) {
            looked = true;
            // An empty list in the cache is an answer that takes no record.
            use.transaction.hasAsked = true;
            table = use.caches.adjacency(side, types, use.commit);
            finder = table == null
                    ? null
                    : new SegmentFinder<>(table, use.commit, use, use.transaction.refLimit(Kind.VERTEX));
        }
        usable = finder != null && use.isPossible() ? finder : null;
        rewired = usable == null ? null : use.rewired();
    }

    boolean isInUse() {
        return usable != null;
    }

    /** @param wholly whether the caller is going to read the whole list, so that a long one is worth caching */
    @Nullable
    EdgeLists find(long vertex, boolean wholly) {
        SegmentFinder<EdgeLists> cached = usable;
        if (cached == null) {
            return findRecent(vertex);
        } else if (isRewired(vertex)) {
            return null;
        }
        EdgeLists lists = cached.find(vertex);
        entry = (int) vertex & Segment.MASK;
        return lists != null && lists.omits(entry) ? longList(lists, vertex, wholly) : lists;
    }

    private @Nullable EdgeLists findRecent(long vertex) {
        RecentLists recent = looked ? null : use.recentLists();
        if (recent == null) {
            return null;
        }
        use.transaction.stored.pages.checkNotExpired();
        entry = 0;
        return recent.find(vertex, side, types);
    }

    /** Offers a whole list that was read from the records into the places from one to before another. */
    void offer(long vertex, long[] edges, long[] neighbours, int from, int to) {
        RecentLists recent = looked || to - from > RecentLists.MAX_EDGES ? null : use.recentLists();
        if (recent != null) {
            recent.add(vertex, side, types, EdgeLists.copyOf(use.commit, vertex, edges, neighbours, from, to));
        }
    }

    private @Nullable EdgeLists longList(EdgeLists segment, long vertex, boolean wholly) {
        entry = 0;
        return Objects.requireNonNull(table).longList(segment, vertex, use.commit, wholly ? use : null);
    }

    /** Null unless the cache is in use. What it says of a vertex that {@link #isRewired} does not hold. */
    @Nullable
    SegmentFinder<EdgeLists> finder() {
        return usable;
    }

    boolean isRewired(long vertex) {
        return rewired != null && rewired.contains(vertex);
    }
}
