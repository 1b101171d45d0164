package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.AdjacencyKeys;
import dev.catena.storage.internal.tree.KeyCursor;

/** One group's edges, from adjacency keys. */
final class SortedEdgeCursor implements EdgeCursor {
    private final OverlaidElements view;
    private final KeyCursor keys;
    private final long vertex;
    private final Side side;
    private final int type;

    SortedEdgeCursor(OverlaidElements view, KeyCursor keys, long vertex, Side side, int type) {
        this.view = view;
        this.keys = keys;
        this.vertex = vertex;
        this.side = side;
        this.type = type;
    }

    @Override
    public boolean next() {
        view.checkOpen();
        while (keys.next()) {
            if (view.pending == null || !view.pending.writes.hidesEdge(ref(), vertex, neighbour())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long ref() {
        return AdjacencyKeys.edge(keys);
    }

    @Override
    public long neighbour() {
        return AdjacencyKeys.neighbour(keys);
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public boolean outgoing() {
        return side == Side.OUT;
    }
}
