package dev.catena.server.internal.workbench;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.hub.Hubs;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.jspecify.annotations.Nullable;

/** What the picture asks as it grows. No answer walks a hub's edges. */
final class Explorer {
    private static final int MAX_EDGES = 1000;
    private static final int MAX_IDS = 10_000;

    /** An id of these classes reaches the page, and so comes back, as text. */
    private static final List<Function<String, Object>> TIMES = List.of(
            ZonedDateTime::parse,
            LocalDate::parse,
            LocalDateTime::parse,
            LocalTime::parse,
            OffsetTime::parse,
            Duration::parse,
            Period::parse);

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
        Map<String, @Nullable Object> piece = piece(find(Kind.VERTEX, ends), page.edges());
        piece.put("cursor", page.cursor());
        return piece;
    }

    /** Those of the vertices that still exist, and on request the edges among them that are not yet drawn. */
    Map<String, @Nullable Object> vertices(Fields fields) {
        Set<Long> refs = find(Kind.VERTEX, ids(fields, "ids"));
        boolean connect = Boolean.TRUE.equals(fields.body().optional("connect", Boolean.class, "true or false"));
        List<?> drawn = fields.body().members().containsKey("drawn") ? ids(fields, "drawn") : List.of();
        List<Edge> edges = connect ? edgesAmong(refs, find(Kind.EDGE, drawn)) : List.of();
        Map<String, @Nullable Object> piece = piece(refs, edges.subList(0, Math.min(edges.size(), MAX_EDGES)));
        piece.put("more", edges.size() > MAX_EDGES);
        return piece;
    }

    /** Those of the edges that still exist, as they are now. */
    List<Edge> edges(Fields fields) {
        return find(Kind.EDGE, ids(fields, "ids")).stream()
                .map(ref -> graph.edge(view, ref))
                .toList();
    }

    /** A vertex with few edges is walked. One with many is asked about each of the others. */
    private List<Edge> edgesAmong(Set<Long> refs, Set<Long> drawn) {
        List<Edge> edges = new ArrayList<>();
        for (long from : refs) {
            if (view.expansionCost(from, Side.OUT, GraphView.ALL_TYPES) <= refs.size()) {
                collect(view.edges(from, Side.OUT, GraphView.ALL_TYPES), refs, drawn, edges);
            } else {
                refs.forEach(
                        to -> collect(view.edgesBetween(from, Side.OUT, GraphView.ALL_TYPES, to), refs, drawn, edges));
            }
        }
        return edges;
    }

    private void collect(EdgeCursor cursor, Set<Long> refs, Set<Long> drawn, List<Edge> edges) {
        while (edges.size() <= MAX_EDGES && cursor.next()) {
            if (refs.contains(cursor.neighbour()) && !drawn.contains(cursor.ref())) {
                edges.add(graph.edge(view, cursor.ref()));
            }
        }
    }

    private Set<Long> find(Kind kind, List<?> elementsOrIds) {
        Set<Long> refs = new LinkedHashSet<>();
        elementsOrIds.forEach(given -> refs.add(find(kind, given)));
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

    private Object id(Fields fields) {
        Object given = fields.required("id", Object.class, "a vertex's id");
        long ref = find(Kind.VERTEX, given);
        return ref == GraphView.NONE ? given : view.id(Kind.VERTEX, ref);
    }

    private long find(Kind kind, @Nullable Object given) {
        long ref = graph.find(view, kind, given);
        for (int next = 0; ref == GraphView.NONE && given instanceof String text && next < TIMES.size(); next++) {
            try {
                ref = view.find(kind, TIMES.get(next).apply(text));
            } catch (DateTimeException otherKind) {
                // The next parser may take it.
            }
        }
        return ref;
    }

    private static List<?> ids(Fields fields, String name) {
        List<?> ids = fields.required(name, List.class, "a list");
        if (ids.size() > MAX_IDS) {
            throw Fields.wrong(name, "no more than " + MAX_IDS);
        }
        return ids;
    }
}
