package dev.catena.storage.internal.graph;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.VertexRecord;
import dev.catena.storage.internal.tree.TreeCursor;
import org.jspecify.annotations.Nullable;

/**
 * A vertex's stored edges, a run at a time: a sparse vertex's chain on one side, or a group. A run is read from
 * {@link PackedEdges} if it is there, and otherwise by its chain or, for a longer group, from the adjacency tree. The
 * order is the same either way.
 */
public final class StoredEdgeCursor implements EdgeCursor {
    /** Up to here, walking a chain is cheaper than descending the tree. */
    static final int SHORT_CHAIN = 8;

    private static final int EVERY_TYPE = -1;

    private final StoredGraph graph;
    private final Side wanted;
    private final int[] types;
    private final long onlyNeighbour;
    private final boolean mirrored;
    private final PackedList packed = new PackedList();

    private long vertex;
    private int version;
    private int generation;

    /** The head of a dense vertex's list of groups, until the walk along it has begun. */
    private long firstGroup = NONE;

    private long nextGroup = NONE;
    private long incomingChain = NONE;
    private long incomingDegree;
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
        this.mirrored = mirrored;
        open(vertex);
    }

    /** Turns to all the edges of another vertex, unless it keeps to one neighbour. */
    public boolean restart(long next) {
        if (onlyNeighbour != NONE) {
            return false;
        }
        firstGroup = NONE;
        nextGroup = NONE;
        incomingChain = NONE;
        nextInChain = NONE;
        entries = null;
        packed.close();
        open(next);
        return true;
    }

    private void open(long owner) {
        VertexRecord record = graph.vertex(owner);
        vertex = owner;
        version = record.version();
        generation = record.generation();
        if (record.dense()) {
            firstGroup = record.firstGroup();
            return;
        }
        if (wanted == Side.BOTH) {
            incomingChain = record.first(Side.IN);
            incomingDegree = record.degree(Side.IN);
        }
        side = wanted == Side.IN ? Side.IN : Side.OUT;
        if (!opensPacked(side.ordinal(), vertex, EVERY_TYPE, record.degree(side))) {
            nextInChain = record.first(side);
        }
    }

    @Override
    public boolean next() {
        while (!nextInRun()) {
            if (!openNextRun()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int nextOnOneSide(long[] edges, long[] neighbours, int from, int to) {
        if (!next()) {
            return from;
        }
        int free = from;
        do {
            edges[free] = edge;
            neighbours[free++] = neighbour();
            if (packed.hasMore() && onlyNeighbour == NONE) {
                int before = packed.position();
                free = packed.copy(types, edges, neighbours, free, to);
                graph.pages.countRecords(packed.position() - before);
                return free;
            } else if (entries != null && !packed.isRecording() && !mirrored) {
                return AdjacencyKeys.copy(entries, edges, neighbours, free, to);
            }
        } while (free < to && nextInRun());
        return free;
    }

    private boolean nextInRun() {
        while (packed.hasMore()) {
            type = packed.type();
            neighbour = packed.neighbour();
            edge = packed.edge();
            packed.advance();
            graph.pages.countRecords(1);
            if (isWanted()) {
                return true;
            }
        }
        TreeCursor sorted = entries;
        return sorted != null ? nextEntry(sorted) : nextInChain != NONE && nextLink();
    }

    private boolean nextEntry(TreeCursor sorted) {
        if (!sorted.next()) {
            return false;
        }
        neighbour = AdjacencyKeys.neighbour(sorted);
        edge = AdjacencyKeys.edge(sorted);
        packed.record(graph, type, neighbour, edge);
        return true;
    }

    private boolean nextLink() {
        EdgeRecord record = graph.edges;
        while (nextInChain != NONE) {
            edge = nextInChain;
            record.read(edge);
            nextInChain = record.next(side);
            type = record.type();
            neighbour = record.owner(side.opposite());
            packed.record(graph, type, neighbour, edge);
            if (isWanted()) {
                return true;
            }
        }
        return false;
    }

    private boolean isWanted() {
        return StoredAdjacency.accepts(types, type) && (onlyNeighbour == NONE || onlyNeighbour == neighbour);
    }

    private boolean openNextRun() {
        entries = null;
        if (incomingChain != NONE) {
            side = Side.IN;
            nextInChain = opensPacked(side.ordinal(), vertex, EVERY_TYPE, incomingDegree) ? NONE : incomingChain;
            incomingChain = NONE;
            return true;
        }
        if (firstGroup == NONE && nextGroup == NONE) {
            return false;
        }
        GroupFinder finder = graph.groupFinder;
        int lastRank = GroupFinder.lastRank(wanted, types);
        long group = firstGroup == NONE
                ? finder.read(nextGroup)
                : finder.readFrom(firstGroup, GroupFinder.firstRank(wanted, types));
        firstGroup = NONE;
        while (group != NONE && !StoredAdjacency.accepts(graph.groups, wanted, types)) {
            group = finder.read(finder.following(lastRank));
        }
        nextGroup = group == NONE ? NONE : finder.following(lastRank);
        if (group != NONE) {
            openGroup(group, graph.groups);
        }
        return group != NONE;
    }

    private void openGroup(long group, GroupRecord record) {
        side = record.side();
        type = record.type();
        boolean sorted = record.degree() > SHORT_CHAIN;
        if (opensPacked(PackedEdges.GROUPS, group, type, record.degree())) {
            if (sorted && onlyNeighbour != NONE) {
                packed.narrowTo(onlyNeighbour);
            }
        } else if (!sorted) {
            nextInChain = record.first(side);
        } else if (onlyNeighbour == NONE) {
            entries = AdjacencyKeys.from(graph.pages, group, 0, 0);
        } else {
            packed.stopRecording();
            entries = AdjacencyKeys.to(graph.pages, group, onlyNeighbour);
        }
    }

    private boolean opensPacked(int directory, long number, int ofType, long degree) {
        return graph.packed.takes(degree)
                && packed.open(
                        graph.packed,
                        directory,
                        number,
                        PackedEdges.key(vertex, side, ofType),
                        PackedEdges.stamp(version, generation, degree),
                        (int) degree);
    }

    @Override
    public long ref() {
        return edge;
    }

    @Override
    public long neighbour() {
        return mirrored ? vertex : neighbour;
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public boolean outgoing() {
        return (side == Side.OUT) != mirrored;
    }
}
