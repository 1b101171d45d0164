package dev.catena.internal.analytics;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a snapshot's edges in arrays. Packing costs more than most algorithms do, so each store's latest view is kept
 * for the next caller on the same commit, until the collector needs the room. Any thread may read it; none may change it.
 */
public final class PackedView {
    // By store, since each threaded transaction and each request to the server has a graph object of its own.
    private static final Map<Store, SoftReference<PackedView>> LATEST =
            Collections.synchronizedMap(new WeakHashMap<>());

    private record Key(long commit, int label, List<Integer> types) {}

    private final Key key;
    private final EdgeList edges;
    private final Map<Side, SoftReference<Adjacency>> adjacencies = new ConcurrentHashMap<>();

    private PackedView(Key key, EdgeList edges) {
        this.key = key;
        this.edges = edges;
    }

    /** The edges of some types, or of all, among the vertices with a label, or {@code GraphView.ANY}. */
    public static PackedView of(Store store, Transaction transaction, int label, int[] types, Workers workers) {
        Key key = new Key(
                transaction.snapshotNumber(),
                label,
                IntStream.of(types).sorted().boxed().toList());
        transaction.noteWholeGraph();
        PackedView view = transaction.hasWrites() ? null : kept(store, key);
        if (view == null) {
            BitSet vertices = EdgeList.verticesOf(transaction, label);
            view = new PackedView(key, EdgeList.read(transaction, vertices, types, workers));
            if (!transaction.hasWrites()) {
                LATEST.put(store, new SoftReference<>(view));
            }
        }
        return view;
    }

    /** Drops any other view, whose room the new one will need. */
    private static @Nullable PackedView kept(Store store, Key key) {
        SoftReference<PackedView> latest = LATEST.get(store);
        PackedView view = latest == null ? null : latest.get();
        if (view != null && view.key.equals(key)) {
            return view;
        }
        LATEST.remove(store);
        return null;
    }

    EdgeList edges() {
        return edges;
    }

    public Adjacency adjacency(Side side, Workers workers) {
        SoftReference<Adjacency> kept = adjacencies.get(side);
        Adjacency adjacency = kept == null ? null : kept.get();
        if (adjacency == null) {
            adjacency = Adjacency.of(edges, side, workers);
            adjacencies.put(side, new SoftReference<>(adjacency));
        }
        return adjacency;
    }
}
