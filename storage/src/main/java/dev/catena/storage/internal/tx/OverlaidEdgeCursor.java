package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredEdgeCursor;
import org.jspecify.annotations.Nullable;

/** A vertex's stored edges that the transaction has not removed, and then those it had added when the cursor opened. */
final class OverlaidEdgeCursor implements EdgeCursor {
    private final OverlaidElements view;
    private final Side side;
    private final int[] types;

    private @Nullable StoredEdgeCursor stored;
    private NewEdges.@Nullable Run run;
    private boolean mirrored;
    private long onlyNeighbour = GraphView.NONE;
    private int horizon;
    private int position;

    private long vertex;
    private long edge;
    private long neighbour;
    private int type;
    private boolean outgoing;

    OverlaidEdgeCursor(OverlaidElements view, long vertex, Side side, int[] types, @Nullable StoredEdgeCursor stored) {
        this.view = view;
        this.vertex = vertex;
        this.side = side;
        this.types = types;
        this.stored = stored;
    }

    /** @param fromNeighbour whether the runs are the neighbour's, whose list is shorter */
    void thenAdded(NewEdges.@Nullable Run first, int changesSoFar, long wantedNeighbour, boolean fromNeighbour) {
        run = first;
        horizon = changesSoFar;
        onlyNeighbour = wantedNeighbour;
        mirrored = fromNeighbour;
    }

    /** Turns to another vertex, if it was opened alike and its transaction has not written. */
    boolean restart(OverlaidElements current, long next, Side onSide, int[] ofTypes) {
        if (current != view || onSide != side || ofTypes != types || stored == null || !stored.restart(next)) {
            return false;
        }
        vertex = next;
        return true;
    }

    @Override
    public boolean next() {
        view.checkOpen();
        StoredEdgeCursor cursor = stored;
        if (cursor != null) {
            Pending pending = view.pending;
            while (cursor.next()) {
                edge = cursor.ref();
                neighbour = cursor.neighbour();
                if (pending == null || !pending.writes.hidesEdge(edge, vertex, neighbour)) {
                    type = cursor.type();
                    outgoing = cursor.outgoing();
                    return true;
                }
            }
            stored = null;
        }
        return run != null && nextAdded();
    }

    @Override
    public int nextOnOneSide(long[] edges, long[] neighbours, int from, int to) {
        view.checkOpen();
        StoredEdgeCursor cursor = stored;
        if (cursor == null || view.pending != null) {
            return EdgeCursor.super.nextOnOneSide(edges, neighbours, from, to);
        }
        int free = cursor.nextOnOneSide(edges, neighbours, from, to);
        outgoing = cursor.outgoing();
        return free;
    }

    private boolean nextAdded() {
        for (; run != null; run = run.next, position = 0) {
            Side seen = mirrored ? run.side.opposite() : run.side;
            if ((side != Side.BOTH && side != seen) || !StoredAdjacency.accepts(types, run.type)) {
                continue;
            }
            outgoing = seen == Side.OUT;
            while (position < run.added.size() && run.added.get(position).sequence < horizon) {
                Change added = run.added.get(position++);
                view.stored.pages.countRecords(1);
                neighbour = outgoing ? added.target : added.source;
                if (added.live()
                        && (outgoing ? added.source : added.target) == vertex
                        && (onlyNeighbour == GraphView.NONE || onlyNeighbour == neighbour)) {
                    edge = added.ref();
                    type = added.type;
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public long ref() {
        return edge;
    }

    @Override
    public long neighbour() {
        return neighbour;
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public boolean outgoing() {
        return outgoing;
    }
}
