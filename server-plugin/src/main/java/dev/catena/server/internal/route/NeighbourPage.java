package dev.catena.server.internal.route;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * A page of a node's neighbours, each once however many edges lead there. Every group is sorted by neighbour, so they
 * are merged, and the last neighbour is all that a cursor holds.
 *
 * @param cursor null on the last page
 */
record NeighbourPage(List<Vertex> nodes, @Nullable String cursor) {
    private record Head(Group group, EdgeCursor edges) {}

    static NeighbourPage of(
            GraphAccess graph, Vertex node, EdgeSelection selection, int limit, @Nullable String cursor) {
        Transaction view = graph.transaction();
        long vertex = graph.refOf(view, Kind.VERTEX, node);
        String listing =
                view.handle(Kind.VERTEX, vertex) + selection.direction().name() + new TreeSet<>(selection.types());
        long last = cursor == null ? GraphView.NONE : decode(cursor, listing);
        PriorityQueue<Head> heads = new PriorityQueue<>(
                Comparator.comparingLong(head -> head.edges().neighbour()));
        for (Group group : view.groups(vertex)) {
            if (isSelected(graph, group, selection)) {
                seekPast(view, vertex, group, last, heads);
            }
        }
        List<Vertex> nodes = new ArrayList<>();
        while (!heads.isEmpty()) {
            Head head = heads.remove();
            long neighbour = head.edges().neighbour();
            if (neighbour == last) {
                // There may be millions of parallel edges.
                seekPast(view, vertex, head.group(), last, heads);
                continue;
            } else if (nodes.size() == limit) {
                return new NeighbourPage(nodes, encode(last, listing));
            }
            nodes.add(graph.vertex(view, neighbour));
            last = neighbour;
            if (head.edges().next()) {
                heads.add(head);
            }
        }
        return new NeighbourPage(nodes, null);
    }

    private static void seekPast(
            Transaction view, long vertex, Group group, long neighbour, PriorityQueue<Head> heads) {
        long lastEdge = neighbour == GraphView.NONE ? GraphView.NONE : view.refLimit(Kind.EDGE);
        EdgeCursor edges = view.edgesAfter(vertex, group.side(), group.type(), neighbour, lastEdge);
        if (edges.next()) {
            heads.add(new Head(group, edges));
        }
    }

    private static boolean isSelected(GraphAccess graph, Group group, EdgeSelection selection) {
        Direction side = Direction.valueOf(group.side().name());
        return (selection.direction() == Direction.BOTH || selection.direction() == side)
                && (selection.types().isEmpty()
                        || selection.types().contains(graph.store().types().name(group.type())));
    }

    private static String encode(long neighbour, String listing) {
        return Long.toHexString(neighbour) + "-" + Integer.toHexString((neighbour + ":" + listing).hashCode());
    }

    private static long decode(String cursor, String listing) {
        if (cursor.matches("[0-9a-f]{1,9}-.*")) {
            long neighbour = Long.parseLong(cursor.substring(0, cursor.indexOf('-')), 16);
            if (cursor.equals(encode(neighbour, listing))) {
                return neighbour;
            }
        }
        throw new Problem(ProblemKind.BAD_REQUEST, "The cursor is damaged, or was made for another listing");
    }
}
