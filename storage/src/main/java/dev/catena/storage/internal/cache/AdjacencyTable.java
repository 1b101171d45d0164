package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Each vertex's edges of some types on one side, which is never both. */
public final class AdjacencyTable extends CachedTable<EdgeLists> {
    final Side side;
    final int[] types;

    AdjacencyTable(ReadCaches caches, Side side, int[] types) {
        super(caches);
        this.side = side;
        this.types = types.clone();
    }

    @Override
    EdgeLists read(StoredGraph graph, long commit, long first) {
        return EdgeLists.read(graph, commit, first, side, types);
    }

    /**
     * The list that a good segment omits, as entry zero of a segment of its own.
     *
     * @param snapshot null unless the caller is going to read the whole list anyway
     */
    public @Nullable EdgeLists longList(
            EdgeLists segment, long vertex, long commit, @Nullable Supplier<StoredGraph> snapshot) {
        @Nullable EdgeLists[] lists = Objects.requireNonNull(segment.longLists);
        EdgeLists list = lists[(int) vertex & Segment.MASK];
        if (list != null) {
            VarHandle.acquireFence();
            return isUnchangedSince(vertex, Math.min(commit, list.commit)) ? list : null;
        } else if (snapshot == null
                || !caches.mayHold(
                        2L * Integer.BYTES * StoredAdjacency.expansionCost(snapshot.get(), vertex, side, types))) {
            return null;
        }
        list = EdgeLists.readOne(snapshot.get(), commit, vertex, side, types);
        synchronized (caches) {
            if (lists[(int) vertex & Segment.MASK] == null
                    && find(vertex, commit) == segment
                    && caches.admit(this, list.bytes())) {
                lists[(int) vertex & Segment.MASK] = list;
            }
        }
        return list;
    }

    @Override
    long bytesOf(EdgeLists segment) {
        long total = segment.bytes();
        for (int entry = 0; segment.longLists != null && entry < Segment.SIZE; entry++) {
            EdgeLists list = segment.longLists[entry];
            total += list == null ? 0 : list.bytes();
        }
        return total;
    }
}
