package dev.catena.storage.internal.apply;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.AdjacencyKeys;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.ChainHead;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.TreeWriter;

/**
 * Links one end of an edge into its chain, and out again, in constant time but for the adjacency tree.
 *
 * <pre>
 * sparse   vertex -- out --&gt; e1 &lt;-&gt; e2 &lt;-&gt; e3
 *                 -- in  --&gt; e4 &lt;-&gt; e5
 *
 * dense    vertex --&gt; group(KNOWS, out) --&gt; group(LIKES, in)
 *                       e1 &lt;-&gt; e3              e4 &lt;-&gt; e5 &lt;-&gt; ...
 * </pre>
 */
public final class Chains {
    private final StoredGraph graph;
    private final TreeWriter trees;

    Chains(StoredGraph graph, TreeWriter trees) {
        this.graph = graph;
        this.trees = trees;
    }

    /** Appends the edge, so that a chain is in order of creation. */
    public void link(long edge, long vertex, Side side, int type, long neighbour) {
        long previous = appendToHead(edge, vertex, side, type, neighbour);
        EdgeRecord edges = graph.edges;
        if (previous != NONE) {
            edges.edit(previous);
            edges.setNext(side, edge);
        }
        edges.edit(edge);
        edges.setPrevious(side, previous);
        edges.setNext(side, NONE);
    }

    /** All of {@link #link} but the pointers in edge records. Returns the edge that was last. */
    public long appendToHead(long edge, long vertex, Side side, int type, long neighbour) {
        ChainHead head = graph.vertices;
        if (graph.vertex(vertex).dense()) {
            long group = StoredAdjacency.findGroup(graph, vertex, type, side);
            if (group == NONE) {
                group = addGroup(vertex, type, side);
            }
            trees.insert(Layout.ADJACENCY_TREE, AdjacencyKeys.entry(group, neighbour, edge));
            graph.groups.edit(group);
            head = graph.groups;
        } else {
            graph.vertices.edit(vertex);
        }
        long previous = head.last(side);
        if (previous == NONE) {
            head.setFirst(side, edge);
        }
        head.setLast(side, edge);
        head.setDegree(side, head.degree(side) + 1);
        return previous;
    }

    void unlink(long edge, Side side) {
        EdgeRecord edges = graph.edge(edge);
        long vertex = edges.owner(side);
        long neighbour = edges.owner(side.opposite());
        long previous = edges.previous(side);
        long next = edges.next(side);
        long group = StoredAdjacency.findGroup(graph, vertex, edges.type(), side);
        ChainHead head = group == NONE ? graph.vertices : graph.groups;
        if (group == NONE) {
            graph.vertices.edit(vertex);
        } else {
            trees.remove(Layout.ADJACENCY_TREE, AdjacencyKeys.entry(group, neighbour, edge));
            graph.groups.edit(group);
        }
        head.setDegree(side, head.degree(side) - 1);
        if (previous == NONE) {
            head.setFirst(side, next);
        } else {
            edges.edit(previous);
            edges.setNext(side, next);
        }
        if (next == NONE) {
            head.setLast(side, previous);
        } else {
            edges.edit(next);
            edges.setPrevious(side, previous);
        }
        if (group != NONE && head.degree(side) == 0) {
            removeGroup(vertex, group);
        }
    }

    /** Any one edge of a vertex, or none. */
    long anyEdge(long vertex) {
        if (!graph.vertex(vertex).dense()) {
            long outgoing = graph.vertices.last(Side.OUT);
            return outgoing != NONE ? outgoing : graph.vertices.last(Side.IN);
        }
        long group = graph.vertices.firstGroup();
        if (group == NONE) {
            return NONE;
        }
        graph.groups.read(group);
        return graph.groups.last(graph.groups.side());
    }

    private long addGroup(long vertex, int type, Side side) {
        long before = groupBefore(vertex, GroupRecord.rank(type, side));
        long after = groupAfter(vertex, before);
        long group = graph.groups.allocate();
        graph.groups.describe(vertex, type, side);
        graph.groups.setNextGroup(after);
        setGroupAfter(vertex, before, group);
        return group;
    }

    private void removeGroup(long vertex, long group) {
        graph.groups.read(group);
        long after = graph.groups.nextGroup();
        setGroupAfter(vertex, groupBefore(vertex, graph.groups.rank()), after);
        graph.groups.free(group);
    }

    private long groupBefore(long vertex, int rank) {
        long before = NONE;
        for (long group = graph.vertex(vertex).firstGroup(); group != NONE; group = graph.groups.nextGroup()) {
            graph.groups.read(group);
            if (graph.groups.rank() >= rank) {
                break;
            }
            before = group;
        }
        return before;
    }

    private long groupAfter(long vertex, long group) {
        if (group == NONE) {
            return graph.vertex(vertex).firstGroup();
        }
        graph.groups.read(group);
        return graph.groups.nextGroup();
    }

    private void setGroupAfter(long vertex, long group, long next) {
        if (group == NONE) {
            graph.vertices.edit(vertex);
            graph.vertices.setFirstGroup(next);
        } else {
            graph.groups.edit(group);
            graph.groups.setNextGroup(next);
        }
    }
}
