package dev.catena.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hub with 100 incoming LIKES, 20 outgoing OWNS and a loop; and a shop with 60 incoming LIKES. */
class HubServicesTest {
    @TempDir
    Path directory;

    private CatenaGraph graph;
    private GraphTraversalSource g;

    @BeforeEach
    void build() {
        open();
        Vertex hub = graph.addVertex(T.id, "hub", T.label, "User");
        Vertex shop = graph.addVertex(T.id, "shop", T.label, "Shop");
        hub.addEdge("OWNS", hub);
        for (int i = 0; i < 100; i++) {
            Vertex leaf = graph.addVertex(T.id, "leaf" + i);
            leaf.addEdge("LIKES", hub);
            if (i < 20) {
                hub.addEdge("OWNS", leaf);
            }
            if (i < 60) {
                leaf.addEdge("LIKES", shop);
            }
        }
        graph.tx().commit();
    }

    private void open() {
        graph = CatenaGraph.open(directory);
        g = graph.traversal();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private List<Object> call(String name, Map<String, Object> arguments) {
        return g.call("catena." + name, arguments).toList();
    }

    @Test
    void degreeByDirectionAndTypes() {
        assertThat(call("degree", Map.of("vertex", "hub"))).containsExactly(122L);
        assertThat(call("degree", Map.of("vertex", "hub", "direction", "in", "types", "LIKES")))
                .containsExactly(100L);
        assertThat(call("degree", Map.of("vertex", "hub", "direction", Direction.OUT, "types", List.of("OWNS", "?"))))
                .containsExactly(21L);
        assertThat(g.V("leaf0", "leaf99").call("catena.degree").toList()).containsExactly(3L, 1L);
    }

    @Test
    void connectedGivesEachEdgeOnce() {
        assertThat(call("connected", Map.of("from", "hub", "to", "leaf3")))
                .extracting(edge -> ((Edge) edge).label())
                .containsExactlyInAnyOrder("LIKES", "OWNS");
        assertThat(call("connected", Map.of("from", "hub", "to", "leaf30", "direction", "OUT")))
                .isEmpty();
        assertThat(call("connected", Map.of("from", "hub", "to", "hub"))).hasSize(1);
    }

    @Test
    void analyzeListsHubsByDegree() {
        assertThat(g.call("catena.dense.analyze").select("degree").toList()).containsExactly(122L, 60L);
        assertThat(g.call("catena.dense.analyze")
                        .with("threshold", 61)
                        .select("inDegree")
                        .toList())
                .containsExactly(101L);
        assertThat(g.call("catena.dense.analyze")
                        .with("label", "Shop")
                        .select("vertex")
                        .id()
                        .toList())
                .containsExactly("shop");
        assertThat(g.call("catena.dense.analyze")
                        .with("limit", 1)
                        .select("vertex")
                        .id()
                        .toList())
                .containsExactly("hub");
    }

    @Test
    void statusFollowsAVertexFromDenseToSparse() {
        Map<?, ?> dense =
                (Map<?, ?>) call("dense.status", Map.of("vertex", "shop")).get(0);
        assertThat(dense.get("dense")).isEqualTo(true);
        assertThat(dense.get("groups"))
                .isEqualTo(List.of(Map.of("type", "LIKES", "direction", "IN", "degree", 60L, "layout", "group")));
        g.V("shop").inE().limit(57).drop().iterate();
        graph.tx().commit();
        Map<?, ?> sparse =
                (Map<?, ?>) call("dense.status", Map.of("vertex", "shop")).get(0);
        assertThat(sparse.get("dense")).isEqualTo(false);
        assertThat(sparse.get("groups"))
                .isEqualTo(List.of(Map.of("type", "LIKES", "direction", "IN", "degree", 3L, "layout", "chain")));
    }

    @Test
    void pagesNeitherRepeatNorSkipAcrossWritesAndRestarts() {
        Random random = new Random(1);
        Set<Object> survivors = g.V("hub").bothE().id().toSet();
        List<Object> listed = new ArrayList<>();
        String cursor = null;
        do {
            Hubs.Page page =
                    new Hubs(graph).relationships("hub", new EdgeSelection(Direction.BOTH, List.of()), 3, cursor);
            page.edges().forEach(edge -> listed.add(edge.id()));
            cursor = page.cursor();
            // The hub shrinks until it is sparse, and loses the very edge that the cursor stands on.
            List<Edge> present = g.V("hub").bothE().toList();
            for (Edge edge :
                    List.of(page.edges().get(page.edges().size() - 1), present.get(random.nextInt(present.size())))) {
                survivors.remove(edge.id());
                edge.remove();
            }
            g.V("leaf" + random.nextInt(100))
                    .addE("LIKES")
                    .to(g.V("hub").next())
                    .iterate();
            graph.tx().commit();
            if (random.nextInt(8) == 0) {
                graph.close();
                open();
            }
        } while (cursor != null);
        assertThat(listed).doesNotHaveDuplicates().containsAll(survivors);
        assertThat(survivors).hasSizeGreaterThan(30);
    }

    @Test
    void shortestPathsAgreeWithTheTextbook() {
        Random random = new Random(2);
        int size = 30;
        double[][] lightest = new double[size][size];
        double[][] fewest = new double[size][size];
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            vertices.add(graph.addVertex());
            for (int j = 0; j < size; j++) {
                lightest[i][j] = i == j ? 0 : Double.POSITIVE_INFINITY;
                fewest[i][j] = lightest[i][j];
            }
        }
        for (int i = 0; i < 70; i++) {
            int from = random.nextInt(size);
            int to = random.nextInt(size);
            int weight = random.nextInt(9);
            vertices.get(from).addEdge("ROAD", vertices.get(to), "km", weight);
            lightest[from][to] = Math.min(lightest[from][to], weight);
            fewest[from][to] = Math.min(fewest[from][to], 1);
        }
        closeTransitively(lightest);
        closeTransitively(fewest);
        Hubs hubs = new Hubs(graph);
        EdgeSelection roads = new EdgeSelection(Direction.OUT, List.of("ROAD"));
        for (int pair = 0; pair < size * size; pair++) {
            Vertex from = vertices.get(pair / size);
            Vertex to = vertices.get(pair % size);
            assertThat(hubs.lightestPath(from, to, roads, "km")
                            .map(path -> walked(path, from, to, "km"))
                            .orElse(Double.POSITIVE_INFINITY))
                    .isEqualTo(lightest[pair / size][pair % size]);
            assertThat(hubs.shortestPath(from, to, roads, 4)
                            .map(path -> walked(path, from, to, null))
                            .orElse(5.0))
                    .isEqualTo(Math.min(5, fewest[pair / size][pair % size]));
        }
    }

    private static void closeTransitively(double[][] costs) {
        for (int via = 0; via < costs.length; via++) {
            for (double[] from : costs) {
                for (int to = 0; to < costs.length; to++) {
                    from[to] = Math.min(from[to], from[via] + costs[via][to]);
                }
            }
        }
    }

    private static double walked(Hubs.FoundPath path, Vertex from, Vertex to, String weight) {
        assertThat(path.vertices()).startsWith(from).endsWith(to).hasSameSizeAs(new HashSet<>(path.vertices()));
        double cost = 0;
        for (int i = 0; i < path.edges().size(); i++) {
            Edge edge = path.edges().get(i);
            assertThat(List.of(edge.outVertex(), edge.inVertex()))
                    .isEqualTo(path.vertices().subList(i, i + 2));
            cost += weight == null ? 1 : edge.<Integer>value(weight);
        }
        assertThat(path.cost()).isEqualTo(cost);
        return cost;
    }

    @Test
    void badArgumentsAreNamed() {
        Object cursor = g.V("hub").call("catena.relationships").select("cursor").next();
        refused("degree", Map.of("vertex", "nobody"), "catena.degree: There is no vertex with the id nobody");
        refused("degree", Map.of(), "It needs 'vertex'");
        refused(
                "degree",
                Map.of("vertex", "hub", "type", "LIKES"),
                "has no option 'type'. It takes vertex, direction, types");
        refused("degree", Map.of("vertex", "hub", "direction", "up"), "'direction' must be OUT, IN or BOTH, not up");
        refused("relationships", Map.of("vertex", "hub", "limit", 0), "limit must be from 1 to 100000, not 0");
        refused("relationships", Map.of("vertex", "hub", "limit", 1.5), "'limit' must be a whole number");
        refused("relationships", Map.of("vertex", "hub", "cursor", "?"), "The cursor is damaged");
        refused("relationships", Map.of("vertex", "shop", "cursor", cursor), "belongs to a listing of another vertex");
        refused("shortestPath", Map.of("from", "hub", "to", "shop", "weight", "km"), "has no 'km'");
    }

    private void refused(String name, Map<String, Object> arguments, String message) {
        assertThatThrownBy(() -> call(name, arguments))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
