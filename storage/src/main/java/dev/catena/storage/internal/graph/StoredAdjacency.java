package dev.catena.storage.internal.graph;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.VertexRecord;
import it.unimi.dsi.fastutil.ints.Int2LongAVLTreeMap;
import java.util.ArrayList;
import java.util.List;

/** Questions about a stored vertex's edges, each answered by the cheapest layout that the vertex has. */
public final class StoredAdjacency {
    private StoredAdjacency() {}

    public static boolean accepts(int[] types, int type) {
        for (int wanted : types) {
            if (wanted == type) {
                return true;
            }
        }
        return types.length == 0;
    }

    static boolean accepts(GroupRecord group, Side side, int[] types) {
        return (side == Side.BOTH || side == group.side()) && accepts(types, group.type());
    }

    public static StoredEdgeCursor edges(StoredGraph graph, long vertex, Side side, int[] types) {
        return new StoredEdgeCursor(graph, vertex, side, types, NONE, false);
    }

    /** Searches from the cheaper end. */
    public static StoredEdgeCursor between(StoredGraph graph, long vertex, Side side, int[] types, long other) {
        return searchCost(graph.vertex(vertex), side) <= searchCost(graph.vertex(other), side.opposite())
                ? new StoredEdgeCursor(graph, vertex, side, types, other, false)
                : new StoredEdgeCursor(graph, other, side.opposite(), types, vertex, true);
    }

    private static long searchCost(VertexRecord vertex, Side side) {
        return vertex.dense() ? StoredEdgeCursor.SHORT_CHAIN : vertex.degree(side);
    }

    /** The degree if the vertex is dense or every type is wanted; otherwise the length of the chains to walk. */
    public static long expansionCost(StoredGraph graph, long vertex, Side side, int[] types) {
        VertexRecord record = graph.vertex(vertex);
        if (!record.dense()) {
            return record.degree(side);
        }
        GroupFinder finder = graph.groupFinder;
        int lastRank = GroupFinder.lastRank(side, types);
        long degree = 0;
        long group = finder.readFrom(record.firstGroup(), GroupFinder.firstRank(side, types));
        for (; group != NONE; group = finder.read(finder.following(lastRank))) {
            degree += accepts(graph.groups, side, types) ? graph.groups.degree() : 0;
        }
        return degree;
    }

    /** A dense vertex's group, or none. It leaves the group's record read. */
    public static long findGroup(StoredGraph graph, long vertex, int type, Side side) {
        int rank = GroupRecord.rank(type, side);
        long group = graph.groupFinder.readFrom(graph.vertex(vertex).firstGroup(), rank);
        return group != NONE && graph.groups.rank() == rank ? group : NONE;
    }

    /** Degrees by {@link GroupRecord#rank}. */
    public static Int2LongAVLTreeMap degrees(StoredGraph graph, long vertex) {
        Int2LongAVLTreeMap degrees = new Int2LongAVLTreeMap();
        if (!graph.vertex(vertex).dense()) {
            for (EdgeCursor edge = edges(graph, vertex, Side.BOTH, ALL_TYPES); edge.next(); ) {
                degrees.addTo(GroupRecord.rank(edge.type(), sideOf(edge)), 1);
            }
            return degrees;
        }
        for (long group = graph.vertices.firstGroup(); group != NONE; group = graph.groups.nextGroup()) {
            graph.groups.read(group);
            degrees.put(graph.groups.rank(), graph.groups.degree());
        }
        return degrees;
    }

    /** The groups that are not empty. */
    public static List<Group> asGroups(Int2LongAVLTreeMap degrees) {
        List<Group> groups = new ArrayList<>();
        for (var entry : degrees.int2LongEntrySet()) {
            if (entry.getLongValue() > 0) {
                int rank = entry.getIntKey();
                groups.add(new Group(rank / 2, rank % 2 == 0 ? Side.OUT : Side.IN, entry.getLongValue()));
            }
        }
        return groups;
    }

    public static Side sideOf(EdgeCursor edge) {
        return edge.outgoing() ? Side.OUT : Side.IN;
    }
}
