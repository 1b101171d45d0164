package dev.catena.storage.internal.apply;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.cache.ChangeListener;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.page.PageWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a vertex dense at the threshold, and sparse again below a quarter of it; the gap keeps a vertex from switching
 * back and forth. Only pointers change. After a change of threshold, a vertex follows when its edges next change.
 */
public final class Density {
    private record End(long edge, Side side, int type, long neighbour) {}

    private final PageWriter pages;
    private final StoredGraph graph;
    private final Chains chains;
    private final IndexUpdater indexes;
    private final Statistics statistics;
    private final ChangeListener caches;
    private final int threshold;

    Density(
            PageWriter pages,
            StoredGraph graph,
            Chains chains,
            IndexUpdater indexes,
            Statistics statistics,
            ChangeListener caches,
            int threshold) {
        this.pages = pages;
        this.graph = graph;
        this.chains = chains;
        this.indexes = indexes;
        this.statistics = statistics;
        this.caches = caches;
        this.threshold = threshold;
    }

    /** Promotes the vertex if it has reached the threshold, or will have with so many more edges. */
    public void promoteIfDue(long vertex, long comingEdges) {
        if (!graph.vertex(vertex).dense() && graph.vertices.degree(Side.BOTH) + comingEdges >= threshold) {
            relink(vertex, true);
        }
    }

    void demoteIfDue(long vertex) {
        if (graph.vertex(vertex).dense()
                && StoredAdjacency.expansionCost(graph, vertex, Side.BOTH, ALL_TYPES) < Math.max(1, threshold / 4)) {
            relink(vertex, false);
        }
    }

    private void relink(long vertex, boolean dense) {
        caches.edgesReordered(vertex);
        List<End> ends = new ArrayList<>();
        for (EdgeCursor edge = StoredAdjacency.edges(graph, vertex, Side.BOTH, ALL_TYPES); edge.next(); ) {
            ends.add(new End(edge.ref(), StoredAdjacency.sideOf(edge), edge.type(), edge.neighbour()));
        }
        if (!dense) {
            for (End end : ends) {
                indexes.updateEnd(end.edge(), vertex, end.side(), -1);
                chains.unlink(end.edge(), end.side());
                pages.relieve();
            }
        }
        graph.vertices.edit(vertex);
        graph.vertices.resetAs(dense);
        statistics.flip(Kind.VERTEX, MemberCursor.DENSE, vertex);
        for (End end : ends) {
            chains.link(end.edge(), vertex, end.side(), end.type(), end.neighbour());
            indexes.updateEnd(end.edge(), vertex, end.side(), +1);
            pages.relieve();
        }
    }
}
