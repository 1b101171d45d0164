package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.TreeCursor;

/** The first entries of a range of an index: as many as were asked for, be they there or not. */
public final class SeekRead implements Read {
    final IndexDefinition index;
    /** With the side, whose edges a per-vertex index was asked for. */
    final long vertex;

    final Side side;
    final IndexKeys.Bounds bounds;
    final boolean descending;
    long asked;

    SeekRead(IndexDefinition index, long vertex, Side side, IndexKeys.Bounds bounds, boolean descending, long asked) {
        this.index = index;
        this.vertex = vertex;
        this.side = side;
        this.bounds = bounds;
        this.descending = descending;
        this.asked = asked;
    }

    /** The stored entries, counted as they are asked for. */
    public KeyCursor counting(KeyCursor stored) {
        asked = 0;
        return new KeyCursor() {
            @Override
            public boolean next() {
                asked++;
                if (!stored.next()) {
                    return false;
                }
                show(stored.array(), stored.start(), stored.end());
                return true;
            }
        };
    }

    @Override
    public void observe(Observation seen) {
        StoredIndex stored = seen.schema.readyByName(index.name());
        if (stored == null || !stored.definition().equals(index)) {
            seen.see(-1);
            return;
        }
        KeyCursor entries = entries(seen.graph, stored);
        for (long left = asked; left > 0 && entries.next(); left--) {
            seen.see(index.kind(), entries.lastRef(), seen.hash(entries.array(), entries.start(), entries.end()));
        }
    }

    private KeyCursor entries(StoredGraph graph, StoredIndex stored) {
        if (index.perVertex() && graph.exists(Kind.VERTEX, vertex) && !graph.vertices.dense()) {
            EdgeCursor edges = StoredAdjacency.edges(graph, vertex, side, new int[] {index.owner()});
            return new IndexKeys(index, graph.pages.pageBytes())
                    .sorted(graph, edges, IndexKeys.head(vertex, side), bounds, descending);
        }
        return new TreeCursor(graph.pages, stored.root(), bounds.from(), bounds.to(), descending);
    }

    @Override
    public String describe(Wording words) {
        return "a range of the index " + index.name()
                + (index.perVertex() ? " at " + words.element(Kind.VERTEX, vertex) : "");
    }

    @Override
    public void addTo(Footprint footprint) {
        footprint.read(Aspect.MEMBERS, index.kind(), index.owner());
        index.keys().forEach(key -> footprint.read(Aspect.VALUES, index.kind(), key));
    }
}
