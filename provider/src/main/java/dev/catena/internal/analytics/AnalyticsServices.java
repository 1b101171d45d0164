package dev.catena.internal.analytics;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.hub.HubArguments;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** The algorithms as {@code call()} services. Each sees the caller's transaction. */
public final class AnalyticsServices {
    private static final Map<String, String> PARAMETERS = Map.of(
            "label",
            "Only vertices with this label, and the edges among them; by default all",
            "types",
            "An edge label or a list of them; by default all",
            "damping",
            "The chance of following an edge, from 0 to 1; by default 0.85",
            "iterations",
            "The most iterations; by default 20",
            "tolerance",
            "Stop once no score changes by this much; by default 1e-9",
            "from",
            "The vertex to start at, or its id; by default the incoming one",
            "direction",
            "OUT, IN or BOTH (the default)",
            "samples",
            "Estimate from the paths that start at so many vertices; by default all",
            "topK",
            "The most rows for each vertex; by default 10",
            "cutoff",
            "The least similarity, from 0 to 1; by default any above 0");

    /** The two ends of an edge in the list. Packed neighbours take half as much again for each side. */
    private static final long EDGE_BYTES = 8;

    private static final long VERTEX_BYTES = 48;

    private final GraphAccess access;
    private final Transaction transaction;
    private final HubArguments arguments;
    private final Reservation memory;

    /** What the rows hold, besides a value for each vertex. */
    private long resultBytes;

    private AnalyticsServices(Graph graph, HubArguments arguments) {
        this.access = GraphAccess.of(graph);
        this.transaction = access.transaction();
        this.arguments = arguments;
        this.memory = access.reserveMemory();
    }

    public static List<SimpleService> all(Graph graph) {
        return List.of(
                service(
                        graph,
                        "catena.pageRank",
                        List.of("vertex", "score"),
                        AnalyticsServices::pageRank,
                        "label",
                        "types",
                        "damping",
                        "iterations",
                        "tolerance"),
                service(
                        graph,
                        "catena.components",
                        List.of("vertex", "component"),
                        AnalyticsServices::components,
                        "label",
                        "types"),
                service(
                        graph,
                        "catena.triangleCount",
                        List.of("triangles"),
                        AnalyticsServices::triangles,
                        "label",
                        "types"),
                service(
                        graph,
                        "catena.distances",
                        List.of("vertex", "distance"),
                        AnalyticsServices::distances,
                        "from",
                        "direction",
                        "label",
                        "types"),
                service(
                        graph,
                        "catena.louvain",
                        List.of("vertex", "community"),
                        AnalyticsServices::louvain,
                        "label",
                        "types",
                        "iterations"),
                service(
                        graph,
                        "catena.betweenness",
                        List.of("vertex", "score"),
                        AnalyticsServices::betweenness,
                        "label",
                        "types",
                        "direction",
                        "samples"),
                service(
                        graph,
                        "catena.nodeSimilarity",
                        List.of("vertex", "other", "similarity"),
                        AnalyticsServices::similarity,
                        "label",
                        "types",
                        "direction",
                        "topK",
                        "cutoff"));
    }

    private static SimpleService service(
            Graph graph,
            String name,
            List<String> outputs,
            BiFunction<AnalyticsServices, Workers, Iterator<?>> work,
            String... parameters) {
        Map<String, String> described = new LinkedHashMap<>();
        Stream.of(parameters).forEach(parameter -> described.put(parameter, PARAMETERS.getOrDefault(parameter, "")));
        return HubArguments.service(name, described, outputs, arguments -> {
            AnalyticsServices call = new AnalyticsServices(graph, arguments);
            boolean done = false;
            try (Workers workers = Workers.onAllCores()) {
                Iterator<?> rows = call.whileReserved(work.apply(call, workers));
                done = true;
                return rows;
            } finally {
                if (!done) {
                    call.memory.close();
                }
            }
        });
    }

    /** The rows keep the algorithm's results, but no longer its edges, which the collector may take. */
    private Iterator<?> whileReserved(Iterator<?> rows) {
        memory.add(vertexBytes() + resultBytes - memory.bytes(), "The result of an analysis");
        memory.setPaused(true);
        return new CloseableIterator<Object>() {
            @Override
            public boolean hasNext() {
                boolean more = rows.hasNext();
                if (!more) {
                    close();
                }
                return more;
            }

            @Override
            public Object next() {
                return rows.next();
            }

            @Override
            public void close() {
                memory.close();
            }
        };
    }

    private long vertexBytes() {
        return VERTEX_BYTES * transaction.refLimit(Kind.VERTEX);
    }

    /** @param bytesPerEdge what the algorithm needs besides the list of edges */
    private PackedView view(Workers workers, int bytesPerEdge) {
        int[] types = arguments.selection().tokens(access.store().types());
        int edges = EdgeList.count(transaction, types);
        long needed = (EDGE_BYTES + bytesPerEdge) * edges + vertexBytes();
        memory.add(needed, "Analysing " + edges + " edges, in about " + (1 + (needed >> 20)) + " MB,");
        String label = arguments.text("label");
        return PackedView.of(
                access.store(),
                transaction,
                label == null ? GraphView.ANY : access.store().labels().find(label),
                types,
                workers);
    }

    private Iterator<?> pageRank(Workers workers) {
        double damping = arguments.fraction("damping", 0.85);
        double tolerance = arguments.fraction("tolerance", 1e-9);
        int iterations = positive("iterations", 20);
        PageRank ranking = new PageRank(view(workers, 8), workers);
        double[] scores = ranking.run(damping, iterations, tolerance, workers);
        return rows(IntStream.of(ranking.bestFirst(scores)), "score", vertex -> scores[vertex]);
    }

    private Iterator<?> components(Workers workers) {
        EdgeList edges = view(workers, 0).edges();
        int[] least = Components.of(edges);
        return rows(edges.vertices().stream(), "component", vertex -> transaction.id(Kind.VERTEX, least[vertex]));
    }

    private Iterator<?> triangles(Workers workers) {
        return List.of(Map.of("triangles", Triangles.count(view(workers, 16).edges(), workers)))
                .iterator();
    }

    private Iterator<?> distances(Workers workers) {
        Object from = arguments.firstVertex("from");
        long source = access.find(transaction, Kind.VERTEX, from);
        if (source == GraphView.NONE) {
            throw new IllegalArgumentException("There is no vertex " + from);
        }
        PackedView view = view(workers, 12);
        if (!view.edges().vertices().get((int) source)) {
            throw new IllegalArgumentException("The vertex " + from + " lacks the label " + arguments.text("label"));
        }
        Distances found = Distances.from(
                (int) source, view.adjacency(arguments.selection().side(), workers));
        return rows(IntStream.of(found.order()), "distance", vertex -> (long) found.hops()[vertex]);
    }

    private Iterator<?> louvain(Workers workers) {
        int passes = positive("iterations", 20);
        reserveForEachVertex(Louvain.VERTEX_BYTES);
        PackedView view = view(workers, Louvain.EDGE_BYTES);
        int[] least = Louvain.communities(view.adjacency(Side.BOTH, workers), passes);
        Object[] ids = new Object[least.length];
        view.edges().vertices().stream()
                .filter(vertex -> least[vertex] == vertex)
                .forEach(vertex -> ids[vertex] = transaction.id(Kind.VERTEX, vertex));
        return rows(view.edges().vertices().stream(), "community", vertex -> ids[least[vertex]]);
    }

    private Iterator<?> betweenness(Workers workers) {
        int samples = positive("samples", Integer.MAX_VALUE);
        Side side = arguments.selection().side();
        reserveForEachVertex((long) Betweenness.WORKER_VERTEX_BYTES * workers.count());
        PackedView view = view(workers, 20);
        BitSet vertices = view.edges().vertices();
        int[] sources = Betweenness.sources(vertices, samples);
        // Without directions, each path is found from both its ends.
        double scale = (side == Side.BOTH ? 0.5 : 1) * vertices.cardinality() / Math.max(1, sources.length);
        double[] scores = Betweenness.scores(view.adjacency(side, workers).distinct(), sources, scale, workers);
        int[] order = vertices.stream().toArray();
        IntArrays.mergeSort(order, (left, right) -> Double.compare(scores[right], scores[left]));
        return rows(IntStream.of(order), "score", vertex -> scores[vertex]);
    }

    private Iterator<?> similarity(Workers workers) {
        int most = positive("topK", 10);
        double cutoff = arguments.fraction("cutoff", 0);
        Side side = arguments.selection().side();
        reserveForEachVertex((long) Similarity.WORKER_VERTEX_BYTES * workers.count());
        PackedView view = view(workers, 20);
        Adjacency forward = view.adjacency(side, workers).distinct();
        Adjacency backward = side == Side.BOTH
                ? forward
                : view.adjacency(side == Side.OUT ? Side.IN : Side.OUT, workers).distinct();
        Similarity similarity = new Similarity(forward, backward, most, cutoff);
        resultBytes = HeapSize.times(similarity.mostPairs(), Similarity.PAIR_BYTES);
        memory.add(resultBytes, "Keeping the " + most + " most similar for each vertex");
        return similarity
                .pairs(workers)
                .filter(pair -> isThere(pair.vertex()) && isThere(pair.other()))
                .map(pair -> {
                    Map<String, Object> row = row(pair.vertex(), "other", access.vertex(transaction, pair.other()));
                    row.put("similarity", pair.similarity());
                    return row;
                })
                .iterator();
    }

    private int positive(String name, int otherwise) {
        int number = arguments.smallNumber(name, otherwise);
        if (number < 1) {
            throw new IllegalArgumentException("'" + name + "' must be at least 1, not " + number);
        }
        return number;
    }

    private void reserveForEachVertex(long bytes) {
        memory.add(bytes * transaction.refLimit(Kind.VERTEX), "Analysing the vertices");
    }

    private boolean isThere(int vertex) {
        return !transaction.hasWrites() || transaction.exists(Kind.VERTEX, vertex);
    }

    private Map<String, Object> row(int vertex, String column, Object value) {
        Map<String, Object> row = new LinkedHashMap<>(4);
        row.put("vertex", access.vertex(transaction, vertex));
        row.put(column, value);
        return row;
    }

    private Iterator<?> rows(IntStream vertices, String column, IntFunction<Object> value) {
        return vertices.filter(this::isThere)
                .mapToObj(vertex -> row(vertex, column, value.apply(vertex)))
                .iterator();
    }
}
