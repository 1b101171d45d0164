package dev.catena.server.internal.workbench;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.hub.Hubs;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.jspecify.annotations.Nullable;

/** What the picture asks as it grows. No answer walks a hub's edges. */
final class Explorer {
    private static final int MAX_EDGES = 1000;
    private static final int MAX_VERTICES = 5000;

    private final GraphAccess graph;
    private final Transaction view;
    private final Hubs hubs;

    Explorer(GraphAccess graph) {
        this.graph = graph;
        view = graph.transaction();
        hubs = new Hubs(graph.graph());
    }

    List<Map<String, Object>> groups(Fields fields) {
        return hubs.status(id(fields)).groups().stream()
                .map(group -> Map.<String, Object>of(
                        "type", group.type(), "direction", group.direction().name(), "degree", group.degree()))
                .toList();
    }

    /** One page of one group, with the vertices at the far ends. */
    Map<String, @Nullable Object> expand(Fields fields) {
        Direction direction = fields.choice("direction", new Direction[] {Direction.OUT, Direction.IN});
        Hubs.Page page = hubs.relationships(
                id(fields),
                new EdgeSelection(direction, List.of(fields.text("type"))),
                fields.limit(MAX_EDGES),
                fields.body().optional("cursor", String.class, "a string"));
        List<?> ends = page.edges().stream()
                .map(edge -> edge.vertices(direction.opposite()).next())
                .toList();
        Map<String, @Nullable Object> piece = piece(find(ends), page.edges());
        piece.put("cursor", page.cursor());
        return piece;
    }

    /** Those of the vertices that still exist, and on request the edges among them. */
    Map<String, @Nullable Object> vertices(Fields fields) {
        List<?> ids = fields.required("ids", List.class, "a list");
        if (ids.size() > MAX_VERTICES) {
            throw Fields.wrong("ids", "no more than " + MAX_VERTICES);
        }
        Set<Long> refs = find(ids);
        boolean connect = Boolean.TRUE.equals(fields.body().optional("connect", Boolean.class, "true or false"));
        List<Edge> edges = connect ? edgesAmong(refs) : List.of();
        Map<String, @Nullable Object> piece = piece(refs, edges.subList(0, Math.min(edges.size(), MAX_EDGES)));
        piece.put("more", edges.size() > MAX_EDGES);
        return piece;
    }

    /** A vertex with few edges is walked. One with many is asked about each of the others. */
    private List<Edge> edgesAmong(Set<Long> refs) {
        List<Edge> edges = new ArrayList<>();
        for (long from : refs) {
            if (view.expansionCost(from, Side.OUT, GraphView.ALL_TYPES) <= refs.size()) {
                collect(view.edges(from, Side.OUT, GraphView.ALL_TYPES), refs, edges);
            } else {
                refs.forEach(to -> collect(view.edgesBetween(from, Side.OUT, GraphView.ALL_TYPES, to), refs, edges));
            }
        }
        return edges;
    }

    private void collect(EdgeCursor cursor, Set<Long> refs, List<Edge> edges) {
        while (edges.size() <= MAX_EDGES && cursor.next()) {
            if (refs.contains(cursor.neighbour())) {
                edges.add(graph.edge(view, cursor.ref()));
            }
        }
    }

    private Set<Long> find(List<?> verticesOrIds) {
        Set<Long> refs = new LinkedHashSet<>();
        verticesOrIds.forEach(vertex -> refs.add(graph.find(view, Kind.VERTEX, vertex)));
        refs.remove(GraphView.NONE);
        return refs;
    }

    private Map<String, @Nullable Object> piece(Set<Long> refs, List<Edge> edges) {
        Map<String, @Nullable Object> piece = new LinkedHashMap<>();
        piece.put("vertices", refs.stream().map(this::withDegree).toList());
        piece.put("edges", edges);
        return piece;
    }

    private Map<String, Object> withDegree(long ref) {
        return Map.of("vertex", graph.vertex(view, ref), "degree", view.degree(ref, Side.BOTH, GraphView.ALL_TYPES));
    }

    private static Object id(Fields fields) {
        return fields.required("id", Object.class, "a vertex's id");
    }
}
