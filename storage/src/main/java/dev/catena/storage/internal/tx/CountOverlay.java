package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredAdjacency;

/** How a write set changes the stored counters. */
final class CountOverlay implements Overlay {
    private final OverlaidElements view;
    private final Counters counters = new Counters();

    CountOverlay(OverlaidElements view, WriteSet writes) {
        this.view = view;
        for (Kind kind : Kind.values()) {
            for (Change change : writes.table(kind).inOrder) {
                if (!change.created) {
                    counters.tally(view.stored, kind, change.ref(), Counters.WHOLE, -1);
                }
                if (view.exists(kind, change.ref())) {
                    update(kind, change.ref(), Counters.WHOLE, +1);
                }
            }
        }
        for (long hub : writes.removedHubs) {
            EdgeCursor edge = StoredAdjacency.edges(view.stored, hub, Side.BOTH, GraphView.ALL_TYPES);
            while (edge.next()) {
                // An edge between two removed hubs is counted at its source.
                boolean mine = edge.outgoing() || !writes.removedHubs.contains(edge.neighbour());
                if (mine && writes.edges.get(edge.ref()) == null) {
                    counters.tally(view.stored, Kind.EDGE, edge.ref(), Counters.WHOLE, -1);
                }
            }
        }
    }

    long delta(long counter) {
        return counters.deltas().get(counter);
    }

    @Override
    public void update(Kind kind, long ref, int key, int sign) {
        counters.tally(view, kind, ref, key, sign);
    }

    @Override
    public void adopt(Kind kind, long ref) {
        // An unchanged element counts as it did.
    }
}
