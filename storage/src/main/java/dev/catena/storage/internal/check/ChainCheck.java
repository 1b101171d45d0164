package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.AdjacencyKeys;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.ChainHead;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Every edge lies once in its source's chain and once in its target's, each pointer back undoes the pointer forward,
 * and heads, degrees, groups and the adjacency tree agree with the chains.
 */
final class ChainCheck {
    private static final Side[] SIDES = {Side.OUT, Side.IN};

    /** @param group none for a sparse vertex's chain, which has every type */
    private record Chain(long vertex, long group, int type, Side side, long first, long last, long degree) {
        static Chain of(long vertex, long group, int type, Side side, ChainHead head) {
            return new Chain(vertex, group, type, side, head.first(side), head.last(side), head.degree(side));
        }

        @Override
        public String toString() {
            return "the " + word(side) + " chain of " + (group == NONE ? "" : "group " + group + " of ")
                    + Inspection.name(VERTEX, vertex);
        }
    }

    private final Inspection inspection;
    private final StoredGraph graph;
    private final Problems problems;
    private final CheckedTree adjacency;
    private final Marks[] reached = {new Marks(), new Marks()};
    private final Counters edgesAtLabels = new Counters();

    ChainCheck(Inspection inspection) {
        this.inspection = inspection;
        this.graph = inspection.graph();
        this.problems = inspection.problems();
        this.adjacency = inspection.tree("The adjacency tree", Layout.ADJACENCY_TREE);
    }

    /** Returns the counts of edges at each label, which fall out of the walk. */
    Counters run() {
        inspection.forEachSound(VERTEX, this::checkVertex);
        boolean walkedAll = problems.sawEverything();
        inspection.forEachSound(EDGE, edge -> checkReached(edge, walkedAll));
        if (walkedAll) {
            adjacency.reportStrays(this::stray);
        }
        return edgesAtLabels;
    }

    private static String word(Side side) {
        return side == Side.OUT ? "outgoing" : "incoming";
    }

    private void checkVertex(long vertex) {
        if (!graph.vertex(vertex).dense()) {
            for (Side side : SIDES) {
                walk(Chain.of(vertex, NONE, ANY, side, graph.vertex(vertex)));
            }
            return;
        }
        GroupRecord record = new GroupRecord(graph.pages);
        int previousRank = -1;
        for (long group = graph.vertices.firstGroup(); group != NONE; group = record.nextGroup()) {
            if (!inspection.slots().claim(Layout.GROUPS, group, () -> Inspection.name(VERTEX, vertex))) {
                return;
            }
            record.read(group);
            String name = "group " + group + " of " + Inspection.name(VERTEX, vertex);
            if (record.vertex() != vertex) {
                problems.add(name + " says that it belongs to " + Inspection.name(VERTEX, record.vertex()));
            }
            if (record.rank() <= previousRank) {
                problems.add(name + " is out of order");
            }
            if (record.first(record.side()) == NONE) {
                problems.add(name + " is empty");
            }
            previousRank = record.rank();
            walk(Chain.of(vertex, group, record.type(), record.side(), record));
        }
    }

    private void walk(Chain chain) {
        int[] labels = graph.owners(VERTEX, chain.vertex());
        EdgeRecord record = graph.edges;
        Side side = chain.side();
        long previous = NONE;
        long length = 0;
        for (long edge = chain.first(); edge != NONE; edge = record.next(side), length++) {
            String obstacle = obstacle(chain, edge);
            if (obstacle != null) {
                problems.add(chain + " leads to " + Inspection.name(EDGE, edge) + ", which " + obstacle);
                return;
            }
            if (record.previous(side) != previous) {
                problems.add(Inspection.name(EDGE, edge) + " points back to "
                        + Inspection.name(EDGE, record.previous(side)) + " in " + chain + ", but follows "
                        + Inspection.name(EDGE, previous));
            }
            if (chain.group() != NONE) {
                long member = edge;
                adjacency.expect(
                        AdjacencyKeys.entry(chain.group(), record.owner(side.opposite()), edge),
                        () -> Inspection.name(EDGE, member) + " of " + chain);
            }
            edgesAtLabels.tallyEdgesAt(labels, record.type(), side, 1);
            previous = edge;
        }
        if (previous != chain.last()) {
            problems.add(chain + " ends at " + Inspection.name(EDGE, previous) + ", but its head says "
                    + Inspection.name(EDGE, chain.last()));
        }
        if (length != chain.degree()) {
            problems.add(chain + " has " + length + " edges, but its stored degree is " + chain.degree());
        }
    }

    /** Why the chain cannot go on to this edge, or null with the edge's record read. */
    private @Nullable String obstacle(Chain chain, long edge) {
        EdgeRecord record = graph.edges;
        if (!record.find(edge)) {
            return "is not in use";
        } else if (record.owner(chain.side()) != chain.vertex()) {
            return "belongs to " + Inspection.name(VERTEX, record.owner(chain.side()));
        } else if (chain.group() != NONE && record.type() != chain.type()) {
            return "has another label than the group";
        }
        return reached[chain.side().ordinal()].add(edge) ? null : "it has already passed";
    }

    private void checkReached(long edge, boolean walkedAll) {
        for (Side side : SIDES) {
            if (reached[side.ordinal()].contains(edge)) {
                continue;
            }
            long vertex = graph.end(edge, side);
            String name = Inspection.name(EDGE, edge);
            if (!graph.exists(VERTEX, vertex)) {
                problems.add(
                        name + " dangles: it ends at " + Inspection.name(VERTEX, vertex) + ", which is not in use");
            } else if (walkedAll) {
                problems.add(
                        name + " is missing from the " + word(side) + " edges of " + Inspection.name(VERTEX, vertex));
                edgesAtLabels.tallyEdgesAt(
                        graph.owners(VERTEX, vertex), graph.edge(edge).type(), side, 1);
            }
        }
    }

    private @Nullable String stray(KeyCursor entry) {
        long group = AdjacencyKeys.group(entry);
        long edge = AdjacencyKeys.edge(entry);
        long neighbour = AdjacencyKeys.neighbour(entry);
        if (inspection.slots().isUsed(Layout.GROUPS, group) && graph.exists(EDGE, edge)) {
            graph.groups.read(group);
            Side side = graph.groups.side();
            if (graph.edges.owner(side) == graph.groups.vertex()
                    && graph.edges.type() == graph.groups.type()
                    && Arrays.equals(
                            entry.copy(), AdjacencyKeys.entry(group, graph.edges.owner(side.opposite()), edge))) {
                return null;
            }
        }
        return Inspection.name(EDGE, edge) + " to " + Inspection.name(VERTEX, neighbour) + " in group " + group;
    }
}
