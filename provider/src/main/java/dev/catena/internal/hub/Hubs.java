package dev.catena.internal.hub;

import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.path.ShortestPaths;
import dev.catena.engine.internal.path.Steps;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * The supernode services, in the caller's transaction. A vertex is given as itself or by its id; one that does not
 * exist is an {@link IllegalArgumentException}, as is any other bad argument.
 */
public final class Hubs {
    public static final int MAX_PAGE_EDGES = 100_000;

    private static final long PAGED_EDGE_BYTES = 72;

    private final GraphAccess graph;

    public Hubs(Graph graph) {
        this.graph = GraphAccess.of(graph);
    }

    /** @param cursor what to pass for the next page; null on the last */
    public record Page(List<Edge> edges, @Nullable String cursor) {}

    /** A dense vertex. A loop counts on both sides. */
    public record Hub(Vertex vertex, long outDegree, long inDegree) {
        public long degree() {
            return outDegree + inDegree;
        }
    }

    /** A vertex's edges of one type on one side. */
    public record Group(String type, Direction direction, long degree) {}

    /** @param dense whether the groups are stored as such, and not just counted from a short chain */
    public record Status(Vertex vertex, boolean dense, List<Group> groups) {
        public long degree() {
            return groups.stream().mapToLong(Group::degree).sum();
        }
    }

    /** @param cost the sum of the weights, or else the number of edges */
    public record FoundPath(List<Vertex> vertices, List<Edge> edges, double cost) {}

    /** A loop counts twice for {@link Direction#BOTH}. */
    public long degree(Object vertex, EdgeSelection selection) {
        Transaction view = graph.transaction();
        return view.degree(ref(view, vertex), selection.side(), types(selection));
    }

    /** The edges between two vertices, each once; the direction is seen from the first. */
    public Iterator<Edge> connected(Object from, Object to, EdgeSelection selection) {
        Transaction view = graph.transaction();
        long first = ref(view, from);
        long second = ref(view, to);
        Side side = first == second ? Side.OUT : selection.side();
        EdgeCursor edges = view.edgesBetween(first, side, types(selection), second);
        return Stream.iterate(edges, EdgeCursor::next, cursor -> cursor)
                .map(cursor -> graph.edge(view, cursor.ref()))
                .iterator();
    }

    /** One page of a vertex's edges, each once. An edge that is there throughout is on exactly one page. */
    public Page relationships(Object vertex, EdgeSelection selection, int limit, @Nullable String cursor) {
        if (limit < 1 || limit > MAX_PAGE_EDGES) {
            throw new IllegalArgumentException("limit must be from 1 to " + MAX_PAGE_EDGES + ", not " + limit);
        }
        Transaction view = graph.transaction();
        try (Reservation memory = graph.queryMemory().newReservation()) {
            if (PAGED_EDGE_BYTES * limit > memory.pool().allowance()) {
                memory.add(PAGED_EDGE_BYTES * Math.min(limit, degree(vertex, selection)), "A page of edges");
            }
            return new Pager(graph, view, ref(view, vertex), selection).page(limit, cursor);
        }
    }

    /** The dense vertices of at least some degree, largest first. No sparse vertex is read. */
    public List<Hub> analyze(long threshold, @Nullable String label, int limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("limit must be at least 0, not " + limit);
        }
        Transaction view = graph.transaction();
        int token = label == null ? GraphView.ANY : graph.store().labels().find(label);
        Comparator<Hub> bySize = Comparator.comparingLong(Hub::degree);
        PriorityQueue<Hub> largest = new PriorityQueue<>(bySize);
        for (RefCursor dense = view.denseVertices(); dense.next(); ) {
            Interrupts.check();
            long vertex = dense.ref();
            if (label != null && !view.hasLabel(vertex, token)) {
                continue;
            }
            long out = view.degree(vertex, Side.OUT, GraphView.ALL_TYPES);
            long in = view.degree(vertex, Side.IN, GraphView.ALL_TYPES);
            if (out + in >= threshold) {
                largest.add(new Hub(graph.vertex(view, vertex), out, in));
                if (largest.size() > limit) {
                    largest.remove();
                }
            }
        }
        List<Hub> hubs = new ArrayList<>(largest);
        hubs.sort(bySize.reversed());
        return hubs;
    }

    public Status status(Object vertex) {
        Transaction view = graph.transaction();
        long ref = ref(view, vertex);
        NameTable types = graph.store().types();
        List<Group> groups = view.groups(ref).stream()
                .map(group -> new Group(
                        types.name(group.type()), Direction.valueOf(group.side().name()), group.degree()))
                .toList();
        return new Status(graph.vertex(view, ref), view.isDense(ref), groups);
    }

    /** A path with the fewest edges, and no more than so many. */
    public Optional<FoundPath> shortestPath(Object from, Object to, EdgeSelection selection, int maxHops) {
        if (maxHops < 0) {
            throw new IllegalArgumentException("maxHops must be at least 0, not " + maxHops);
        }
        Transaction view = graph.transaction();
        long start = ref(view, from);
        long end = ref(view, to);
        if (start == end) {
            return Optional.of(new FoundPath(List.of(graph.vertex(view, start)), List.of(), 0));
        }
        try (Reservation memory = graph.queryMemory().newReservation()) {
            ShortestPaths paths = new ShortestPaths(
                    steps(view, selection),
                    start,
                    end,
                    maxHops,
                    false,
                    memory.account("The search for a shortest path"));
            return paths.next() ? Optional.of(found(view, paths, paths.length())) : Optional.empty();
        }
    }

    /** A path with the least sum of a property, which every edge met must have as a number that is not negative. */
    public Optional<FoundPath> lightestPath(Object from, Object to, EdgeSelection selection, String weight) {
        Transaction view = graph.transaction();
        int key = graph.store().keys().find(weight);
        try (Reservation memory = graph.queryMemory().newReservation()) {
            LightestPath path = new LightestPath(
                    steps(view, selection),
                    ref(view, from),
                    ref(view, to),
                    edge -> weightOf(view, edge, key, weight),
                    memory);
            return path.next() ? Optional.of(found(view, path, path.cost())) : Optional.empty();
        }
    }

    private static double weightOf(GraphView view, long edge, int key, String name) {
        Object value = view.value(Kind.EDGE, edge, key);
        if (value instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        String found = value == GraphView.ABSENT ? "no '" + name + "'" : "'" + name + "' = " + value;
        throw new IllegalArgumentException("Edge " + view.id(Kind.EDGE, edge) + " has " + found
                + ", but a weight must be a finite number that is not negative");
    }

    private FoundPath found(Transaction view, RouteCursor path, double cost) {
        Route route = path.route();
        return new FoundPath(
                Arrays.stream(route.vertices())
                        .mapToObj(vertex -> graph.vertex(view, vertex))
                        .toList(),
                Arrays.stream(route.edges())
                        .mapToObj(edge -> graph.edge(view, edge))
                        .toList(),
                cost);
    }

    private Steps steps(Transaction view, EdgeSelection selection) {
        return new Steps(view, selection.side(), types(selection), null, edge -> false, Interrupts::check);
    }

    private int[] types(EdgeSelection selection) {
        return selection.tokens(graph.store().types());
    }

    private long ref(Transaction view, Object vertex) {
        if (vertex instanceof Element && !(vertex instanceof Vertex)) {
            throw new IllegalArgumentException("Expected a vertex or its id, not " + vertex);
        }
        long ref = graph.find(view, Kind.VERTEX, vertex);
        if (ref == GraphView.NONE) {
            throw new IllegalArgumentException(
                    "There is no vertex with the id " + (vertex instanceof Vertex given ? given.id() : vertex));
        }
        return ref;
    }
}
