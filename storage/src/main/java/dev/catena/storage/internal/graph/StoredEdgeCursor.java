package dev.catena.storage.internal.graph;

import static dev.catena.storage.GraphView.NONE;

import dev.catena.storage.EdgeCursor;
import dev.catena.storage.Side;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.VertexRecord;
import dev.catena.storage.internal.tree.TreeCursor;
import org.jspecify.annotations.Nullable;

/** A vertex's stored edges: by chain for a sparse vertex or a small group, and from the adjacency tree otherwise. */
public final class StoredEdgeCursor implements EdgeCursor {
    /** Up to here, walking a chain is cheaper than descending the tree. */
    static final int SHORT_CHAIN = 8;

    private final StoredGraph graph;
    private final Side wanted;
    private final int[] types;
    private final long onlyNeighbour;
    private final long reportedNeighbour;

    private long nextGroup = NONE;
    private long incomingChain = NONE;
    private long nextInChain = NONE;
    private @Nullable TreeCursor entries;

    private Side side = Side.OUT;
    private long edge;
    private long neighbour;
    private int type;

    /**
     * @param onlyNeighbour the neighbour to keep, or none for all
     * @param mirrored whether to report the edges as that neighbour sees them
     */
    StoredEdgeCursor(StoredGraph graph, long vertex, Side wanted, int[] types, long onlyNeighbour, boolean mirrored) {
        this.graph = graph;
        this.wanted = wanted;
        this.types = types;
        this.onlyNeighbour = onlyNeighbour;
        this.reportedNeighbour = mirrored ? vertex : NONE;
        VertexRecord record = graph.vertex(vertex);
        if (record.dense()) {
            nextGroup = record.firstGroup();
        } else {
            nextInChain = wanted == Side.IN ? NONE : record.first(Side.OUT);
            incomingChain = wanted == Side.OUT ? NONE : record.first(Side.IN);
        }
    }

    @Override
    public boolean next() {
        do {
            TreeCursor packed = entries;
            if (packed != null && packed.next()) {
                neighbour = AdjacencyKeys.neighbour(packed);
                edge = packed.lastRef();
                return true;
            }
            EdgeRecord record = graph.edges;
            while (nextInChain != NONE) {
                edge = nextInChain;
                record.read(edge);
                nextInChain = record.next(side);
                type = record.type();
                neighbour = record.owner(side.opposite());
                if (StoredAdjacency.accepts(types, type) && (onlyNeighbour == NONE || onlyNeighbour == neighbour)) {
                    return true;
                }
            }
        } while (openNextRun());
        return false;
    }

    private boolean openNextRun() {
        entries = null;
        if (incomingChain != NONE) {
            nextInChain = incomingChain;
            incomingChain = NONE;
            side = Side.IN;
            return true;
        }
        GroupRecord record = graph.groups;
        while (nextGroup != NONE) {
            long group = nextGroup;
            record.read(group);
            nextGroup = record.nextGroup();
            if (StoredAdjacency.accepts(record, wanted, types)) {
                side = record.side();
                type = record.type();
                if (record.degree() <= SHORT_CHAIN) {
                    nextInChain = record.first(side);
                } else if (onlyNeighbour == NONE) {
                    entries = AdjacencyKeys.from(graph.pages, group, 0, 0);
                } else {
                    entries = AdjacencyKeys.to(graph.pages, group, onlyNeighbour);
                }
                return true;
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
        return reportedNeighbour == NONE ? neighbour : reportedNeighbour;
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public boolean outgoing() {
        return (side == Side.OUT) == (reportedNeighbour == NONE);
    }
}
