package dev.catena.internal.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catena.CatenaGraph;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jgrapht.Graphs;
import org.jgrapht.alg.clustering.LabelPropagationClustering;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.alg.linkprediction.JaccardCoefficientLinkPrediction;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Louvain, betweenness and similarity against JGraphT, on a graph with planted communities and a hole. */
class StructureAnalyticsTest {
    private static final int GROUPS = 12;
    private static final int MEMBERS = 20;

    private final org.jgrapht.Graph<Integer, DefaultEdge> directed = new SimpleDirectedGraph<>(DefaultEdge.class);
    private final org.jgrapht.Graph<Integer, DefaultEdge> undirected = new SimpleGraph<>(DefaultEdge.class);
    private final CatenaGraph graph = CatenaGraph.open();

    @BeforeEach
    void load() {
        Random random = new Random(3);
        Vertex hole = graph.addVertex(T.id, -1);
        List<Vertex> all = IntStream.range(0, GROUPS * MEMBERS)
                .mapToObj(id -> graph.addVertex(T.id, id))
                .toList();
        IntStream.range(0, all.size()).forEach(id -> {
            directed.addVertex(id);
            undirected.addVertex(id);
        });
        for (int i = 0; i < 1500; i++) {
            int source = random.nextInt(all.size());
            int target = i % 4 == 0 ? random.nextInt(all.size()) : source % GROUPS + GROUPS * random.nextInt(MEMBERS);
            if (source != target && undirected.addEdge(source, target) != null) {
                directed.addEdge(source, target);
                all.get(source).addEdge("to", all.get(target));
            }
        }
        graph.tx().commit();
        hole.remove();
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private List<Map<String, Object>> call(String service, Map<String, Object> options) {
        return graph.traversal().<Map<String, Object>>call(service, options).toList();
    }

    private static int id(Map<String, Object> row, String column) {
        return (Integer) ((Vertex) row.get(column)).id();
    }

    private void doubleSomeEdges() {
        graph.traversal()
                .E()
                .limit(200)
                .toList()
                .forEach(edge -> edge.outVertex().addEdge("again", edge.inVertex()));
    }

    @Test
    void louvainIsAsModularAsWhatWasPlanted() {
        Map<Object, Set<Integer>> found = new HashMap<>();
        call("catena.louvain", Map.of())
                .forEach(row -> found.computeIfAbsent(row.get("community"), absent -> new HashSet<>())
                        .add(id(row, "vertex")));
        found.forEach((community, members) -> assertThat(members).contains((Integer) community));
        assertThat(found.values().stream().mapToInt(Set::size).sum()).isEqualTo(GROUPS * MEMBERS);
        UndirectedModularityMeasurer<Integer, DefaultEdge> measurer = new UndirectedModularityMeasurer<>(undirected);
        List<Set<Integer>> planted = List.copyOf(undirected.vertexSet().stream()
                .collect(Collectors.groupingBy(id -> id % GROUPS, Collectors.toSet()))
                .values());
        assertThat(measurer.modularity(List.copyOf(found.values())))
                .isGreaterThan(0.5)
                .isGreaterThan(measurer.modularity(planted) - 0.01)
                .isGreaterThan(measurer.modularity(new LabelPropagationClustering<>(undirected, new Random(1))
                                .getClustering()
                                .getClusters())
                        - 0.01);
        assertThat(call("catena.louvain", Map.of("types", "none")))
                .allMatch(row -> row.get("community").equals(id(row, "vertex")));
    }

    @Test
    void betweennessCountsParallelEdgesOnce() {
        doubleSomeEdges();
        Map.of("OUT", directed, "BOTH", undirected).forEach((direction, expected) -> {
            Map<Integer, Double> scores = new BetweennessCentrality<>(expected).getScores();
            List<Map<String, Object>> rows = call("catena.betweenness", Map.of("direction", direction));
            assertThat(rows)
                    .hasSize(scores.size())
                    .allSatisfy(row -> assertThat((Double) row.get("score"))
                            .isCloseTo(scores.get(id(row, "vertex")), within(1e-6)));
            assertThat(rows.stream().map(row -> (Double) row.get("score")))
                    .isSortedAccordingTo(Comparator.reverseOrder());
            double total =
                    scores.values().stream().mapToDouble(Double::doubleValue).sum();
            assertThat(call("catena.betweenness", Map.of("direction", direction, "samples", 60)).stream()
                            .mapToDouble(row -> (Double) row.get("score"))
                            .sum())
                    .isCloseTo(total, within(total / 10));
        });
    }

    @Test
    void similarityKeepsEachVertexsBest() {
        doubleSomeEdges();
        Map.of("OUT", directed, "BOTH", undirected).forEach((direction, expected) -> {
            JaccardCoefficientLinkPrediction<Integer, DefaultEdge> jaccard =
                    new JaccardCoefficientLinkPrediction<>(expected);
            List<Map<String, Object>> rows =
                    call("catena.nodeSimilarity", Map.of("direction", direction, "topK", 3, "cutoff", 0.2));
            assertThat(rows)
                    .isNotEmpty()
                    .allMatch(
                            row -> row.get("similarity").equals(jaccard.predict(id(row, "vertex"), id(row, "other"))));
            for (int vertex : expected.vertexSet()) {
                List<Double> best = expected.vertexSet().stream()
                        .filter(other -> other != vertex
                                && !Graphs.successorListOf(expected, other).isEmpty())
                        .map(other -> jaccard.predict(vertex, other))
                        .filter(score -> score >= 0.2)
                        .sorted(Comparator.reverseOrder())
                        .limit(3)
                        .toList();
                assertThat(rows.stream()
                                .filter(row -> id(row, "vertex") == vertex)
                                .map(row -> row.get("similarity"))
                                .toList())
                        .isEqualTo(best);
            }
        });
    }

    @Test
    void eachHeedsAnInterruptAndThePool() {
        Adjacency edge = new Adjacency(new int[] {0, 1, 2}, new int[] {1, 0});
        try (Workers workers = new Workers(2);
                CatenaGraph small = CatenaGraph.open(new MapConfiguration(Map.of("catena.query.bytes", "1m")))) {
            for (Runnable work : List.<Runnable>of(
                    () -> Louvain.communities(edge, 1),
                    () -> Betweenness.scores(edge, new int[] {0}, 1, workers),
                    () -> new Similarity(edge, edge, 1, 0).pairs(workers))) {
                Thread.currentThread().interrupt();
                assertThatThrownBy(work::run).isInstanceOf(TraversalInterruptedException.class);
                Thread.interrupted();
            }
            Vertex hub = small.addVertex();
            IntStream.range(0, 15_000).forEach(leaf -> hub.addEdge("to", small.addVertex()));
            for (String service : List.of("catena.louvain", "catena.betweenness", "catena.nodeSimilarity")) {
                assertThatThrownBy(() -> small.traversal().call(service).next())
                        .hasMessageContaining("catena.query.bytes");
            }
        }
    }
}
