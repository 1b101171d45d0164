package dev.catena.internal.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jgrapht.GraphMetrics;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The services and the graph computer against JGraphT, on a graph with a hub, loops, parallel edges and holes. */
class AnalyticsTest {
    private static final int VERTICES = 3000;
    private static final org.jgrapht.Graph<Integer, DefaultEdge> EXPECTED =
            new DirectedPseudograph<>(DefaultEdge.class);
    private static CatenaGraph graph;
    private static GraphTraversalSource g;

    @BeforeAll
    static void load() {
        graph = CatenaGraph.open();
        g = graph.traversal();
        Random random = new Random(7);
        List<Vertex> all = IntStream.range(0, VERTICES)
                .mapToObj(id -> graph.addVertex(T.id, id, T.label, "N"))
                .toList();
        IntStream.range(0, VERTICES).forEach(EXPECTED::addVertex);
        for (int i = 0; i < 80_000; i++) {
            // The last few hundred vertices form small islands.
            boolean island = i % 400 == 0;
            int source = island ? VERTICES - 1 - random.nextInt(300) : random.nextInt(VERTICES - 400);
            int target = island
                    ? VERTICES - 1 - random.nextInt(300)
                    : i % 2 == 0 ? 0 : (int) ((VERTICES - 300) * Math.pow(random.nextDouble(), 3));
            all.get(source).addEdge("to", all.get(target));
            EXPECTED.addEdge(source, target);
        }
        graph.tx().commit();
        for (int id = 5; id < VERTICES; id += 97) {
            all.get(id).remove();
            EXPECTED.removeVertex(id);
        }
        graph.tx().commit();
    }

    @AfterEach
    void rollBack() {
        graph.tx().rollback();
    }

    @AfterAll
    static void close() {
        graph.close();
    }

    private static Map<Object, Object> call(String service, Map<String, Object> parameters, String column) {
        Map<Object, Object> byId = new LinkedHashMap<>();
        g.<Map<String, Object>>call(service, parameters)
                .forEachRemaining(row -> byId.put(((Vertex) row.get("vertex")).id(), row.get(column)));
        return byId;
    }

    private static void assertRanks(Map<?, ?> found) {
        Map<Integer, Double> expected = new org.jgrapht.alg.scoring.PageRank<>(EXPECTED, 0.85, 200, 1e-12).getScores();
        assertThat(found).hasSameSizeAs(expected);
        expected.forEach((id, score) -> assertThat((Double) found.get(id)).isCloseTo(score, within(score * 1e-3)));
    }

    private static void assertComponents(Map<?, ?> found) {
        Map<Object, Set<Object>> members = new HashMap<>();
        found.forEach((id, component) ->
                members.computeIfAbsent(component, key -> new HashSet<>()).add(id));
        assertThat(new HashSet<Object>(members.values()))
                .isEqualTo(new HashSet<>(new ConnectivityInspector<>(EXPECTED).connectedSets()));
    }

    @Test
    void pageRankComesBestFirst() {
        Map<Object, Object> scores = call("catena.pageRank", Map.of("iterations", 200, "tolerance", 1e-12), "score");
        assertRanks(scores);
        assertThat(scores.values().stream().map(Double.class::cast).toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void components() {
        assertComponents(call("catena.components", Map.of(), "component"));
    }

    @Test
    void trianglesIgnoreDirectionsLoopsAndParallelEdges() {
        SimpleGraph<Integer, DefaultEdge> simple = new SimpleGraph<>(DefaultEdge.class);
        // JGraphT orders vertices by identity hash here, and miscounts if two objects stand for one vertex.
        Map<Integer, Integer> same = new HashMap<>();
        EXPECTED.vertexSet().forEach(vertex -> same.put(vertex, vertex));
        same.keySet().forEach(simple::addVertex);
        EXPECTED.edgeSet().stream()
                .filter(edge -> !EXPECTED.getEdgeSource(edge).equals(EXPECTED.getEdgeTarget(edge)))
                .forEach(edge ->
                        simple.addEdge(same.get(EXPECTED.getEdgeSource(edge)), same.get(EXPECTED.getEdgeTarget(edge))));
        assertThat(g.call("catena.triangleCount").next())
                .isEqualTo(Map.of("triangles", GraphMetrics.getNumberOfTriangles(simple)));
    }

    @Test
    void distances() {
        var paths = new BFSShortestPath<>(EXPECTED).getPaths(42);
        Map<Object, Object> expected = new HashMap<>();
        EXPECTED.vertexSet().stream()
                .filter(id -> paths.getPath(id) != null)
                .forEach(id -> expected.put(id, (long) paths.getPath(id).getLength()));
        assertThat(call("catena.distances", Map.of("from", 42, "direction", "OUT"), "distance"))
                .isEqualTo(expected);
    }

    @Test
    void servicesSeeTheCallersWritesAndOnlyTheLabelAndTypesNamed() {
        Vertex first = graph.addVertex(T.id, "a", T.label, "M");
        Vertex second = graph.addVertex(T.id, "b", T.label, "M");
        first.addEdge("near", second);
        first.addEdge("near", graph.vertices(0).next());
        second.addEdge("far", graph.addVertex(T.id, "c", T.label, "M"));
        assertThat(call("catena.distances", Map.of("from", "a", "label", "M", "types", "near"), "distance"))
                .isEqualTo(Map.of("a", 0L, "b", 1L));
        assertThatThrownBy(() -> g.call("catena.pageRank").with("damping", 2).next())
                .hasMessage("catena.pageRank: 'damping' must be a number from 0 to 1, not 2");
    }

    @Test
    void aViewIsKeptForOneCommitAndOneSelection() {
        try (CatenaGraph small = CatenaGraph.open();
                Workers workers = new Workers(2)) {
            Vertex vertex = small.addVertex("A");
            vertex.addEdge("to", small.addVertex("B"));
            small.tx().commit();
            Store store = GraphAccess.of(small).store();
            Function<Transaction, PackedView> whole =
                    reader -> PackedView.of(store, reader, GraphView.ANY, GraphView.ALL_TYPES, workers);
            try (Transaction early = store.begin();
                    Transaction same = store.begin()) {
                PackedView first = whole.apply(early);
                assertThat(whole.apply(same)).isSameAs(first);

                vertex.addEdge("back", vertex);
                assertThat(whole.apply(GraphAccess.of(small).transaction())
                                .edges()
                                .size())
                        .isEqualTo(2);
                assertThat(whole.apply(early)).isSameAs(first);
                small.tx().commit();

                Transaction late = GraphAccess.of(small).transaction();
                assertThat(whole.apply(late).edges().size()).isEqualTo(2);
                int[] back = {store.types().find("back")};
                assertThat(PackedView.of(store, late, GraphView.ANY, back, workers)
                                .edges()
                                .size())
                        .isEqualTo(1);
                assertThat(PackedView.of(store, late, store.labels().find("B"), back, workers)
                                .edges()
                                .size())
                        .isZero();
                assertThat(whole.apply(early).edges().size()).isEqualTo(1);
            }
        }
    }

    @Test
    void countingTrianglesLeavesTheKeptViewAsItWas() {
        g.call("catena.triangleCount").next();
        distances();
        pageRankComesBestFirst();
    }

    @Test
    void anEmptyGraphHasNoRows() {
        try (CatenaGraph empty = CatenaGraph.open()) {
            assertThat(empty.traversal().call("catena.pageRank").toList()).isEmpty();
            assertThat(empty.traversal().call("catena.triangleCount").next()).isEqualTo(Map.of("triangles", 0L));
        }
    }

    @Test
    void theComputerAgreesThoughItSplitsTheHub() throws Exception {
        VertexProgram<?> program =
                PageRankVertexProgram.build().epsilon(1e-7).iterations(100).create(graph);
        try (Graph ranked = graph.compute().program(program).submit().get().graph()) {
            assertRanks(ranked.traversal()
                    .V()
                    .group()
                    .by(T.id)
                    .by(__.values(PageRankVertexProgram.PAGE_RANK).sum())
                    .next());
        }
        assertComponents(g.withComputer()
                .V()
                .connectedComponent()
                .group()
                .by(T.id)
                .by(__.values(ConnectedComponentVertexProgram.COMPONENT).max())
                .next());
    }

    @Test
    void aJobKeepsItsSnapshotAndCanWriteBack() throws Exception {
        try (CatenaGraph small = CatenaGraph.open()) {
            Vertex kept = small.addVertex();
            Vertex doomed = small.addVertex();
            kept.addEdge("to", doomed);
            assertThatThrownBy(
                            () -> small.traversal().withComputer().V().count().next())
                    .hasMessageContaining("Commit or roll back");
            small.tx().commit();

            Graph ranked = small.compute()
                    .program(PageRankVertexProgram.build().create(small))
                    .submit()
                    .get()
                    .graph();
            doomed.remove();
            small.tx().commit();
            assertThat(ranked.traversal()
                            .V()
                            .values(PageRankVertexProgram.PAGE_RANK)
                            .count()
                            .next())
                    .isEqualTo(2);
            assertThat(kept.keys()).isEmpty();
            ranked.close();

            small.compute()
                    .program(PageRankVertexProgram.build().property("rank").create(small))
                    .result(GraphComputer.ResultGraph.ORIGINAL)
                    .submit()
                    .get();
            assertThat(kept.keys()).containsExactly("rank");
            assertThat(kept.<Double>value("rank")).isCloseTo(1, within(1e-9));
        }
    }
}
