package dev.catena.cypher.memory;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.fold;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.LimitException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries in both languages against a pool of 2 MB, and as much disk. */
class QueryMemoryTest {
    private static CatenaGraph graph;
    private static GraphTraversalSource g;
    private static MemoryPool pool;

    @BeforeAll
    static void open() {
        graph = open("2m");
        Hogs.load(graph);
        g = graph.traversal();
        pool = GraphAccess.of(graph).queryMemory();
    }

    private static CatenaGraph open(String bytes) {
        return CatenaGraph.open(
                new MapConfiguration(Map.of("catena.query.bytes", bytes, "catena.query.spillBytes", bytes)));
    }

    @AfterEach
    void endTransaction() {
        graph.tx().rollback();
    }

    @AfterAll
    static void close() {
        graph.close();
    }

    static Set<String> hogs() {
        return Hogs.ALL.keySet();
    }

    @ParameterizedTest
    @MethodSource("hogs")
    void aHogFailsAndGivesEverythingBack(String name) {
        assertRefused(() -> Hogs.ALL.get(name).accept(graph));
        assertThat(pool.used()).isZero();
        assertThat(g.V().values("s").order().toList()).hasSize(60);
    }

    @Test
    void aCallerWhoStreamsIsNeverRefused() {
        long[] seen = {0};
        Hogs.texts(g).limit(5000).forEachRemaining(path -> seen[0]++);
        for (Traversal<?, ?> batches = Hogs.texts(g).limit(5000); batches.hasNext(); ) {
            seen[0] += batches.next(50).size();
        }
        graph.cypher("MATCH (a)-->(b) WHERE a.s + b.s <> '' RETURN a.s + b.s").forEachRemaining(row -> seen[0]++);
        assertThat(seen[0]).isEqualTo(5000 + 5000 + 3540);
        assertThat(pool.used()).isZero();
    }

    @Test
    void aBarrierThatNobodyAskedForTakesSmallerBatches() {

        assertThat(g.inject(IntStream.range(0, 3000).boxed().toList())
                        .unfold()
                        .flatMap(n -> List.of(n.get() + "x".repeat(5000)).iterator())
                        .barrier(2500)
                        .length()
                        .count()
                        .next())
                .isEqualTo(3000);
    }

    @Test
    void anAnonymousTraversalMayBeUsedAgainAndAgain() {
        Traversal<?, ?> child = fold();
        for (int use = 0; use < 5000; use++) {
            assertThat(g.inject(use).map(child).next()).isEqualTo(List.of(use));
        }
    }

    @Test
    void whatPlainlyFitsIsNotRefused() {
        assertThat(g.V().out().values("s").limit(700).toList()).hasSize(700);
        assertThat(g.V().out().values("s").limit(700).fold().toList().get(0)).hasSize(700);
        assertThat(g.V().out().path().order().toList()).hasSize(3540);
        assertThat(g.V().as("a").out().select("a").values("s").toSet()).hasSize(60);
        assertThat(g.V().out().path().groupCount().by(t -> 1).next()).containsEntry(1, 3540L);
        assertThat(g.V().as("a").out().select("a").dedup().by("s").count().next())
                .isEqualTo(60);
        assertThat(g.V().values("s").fold().as("all").V().out().select("all").toList())
                .hasSize(3540);
        assertThat(g.V().values("s").fold().as("all").V().out().path().fold().next())
                .hasSize(3540);
        assertThat(g.V().repeat(out()).times(6).count().next()).isEqualTo(60L * 59 * 59 * 59 * 59 * 59 * 59);
        assertThat(graph.cypher("MATCH (a)-->(b) WITH b LIMIT 700 RETURN b.s ORDER BY b.s")
                        .toList())
                .hasSize(700);
        assertThat(graph.cypher("RETURN size(reduce(l = [], x IN range(1, 3000) | l + x)) AS n")
                        .next())
                .containsEntry("n", 3000L);
    }

    @Test
    void whatTheCallerGivesIsNotCharged() {
        List<String> given =
                IntStream.range(0, 5000).mapToObj(n -> n + "x".repeat(1000)).toList();
        assertThat(g.inject(given).unfold().length().dedup().count().next()).isEqualTo(4);
        assertThat(graph.cypher(
                                "WITH $given AS all UNWIND all AS s RETURN max(size(s + s)) AS n",
                                Map.of("given", given))
                        .next())
                .containsEntry("n", 2008L);
    }

    @Test
    void aStreamingAggregateOverAPatternTakesConstantMemory() {
        try (CatenaGraph small = open("64k")) {
            Hogs.load(small);
            assertThat(small.cypher("MATCH (a)-->()-->(b) RETURN max(a.k - b.k) AS n")
                            .next())
                    .containsEntry("n", 59L);
            assertThat(small.cypher(
                                    "MATCH (a)-->(c)-->(b) RETURN min(a.k + b.k + c.k) AS n, count(DISTINCT a.k - b.k) AS d")
                            .next())
                    .containsEntry("n", 1L)
                    .containsEntry("d", 119L);
        }
    }

    @Test
    void aHalfReadResultIsGivenBackWhenClosedOrWhenItsTransactionEnds() throws Exception {
        Traversal<?, ?> closed = halfReadTraversal();
        closed.close();
        assertThat(pool.used()).isZero();
        halfReadStatement().close();
        assertThat(pool.used()).isZero();

        Traversal<?, ?> traversal = halfReadTraversal();
        graph.tx().rollback();
        assertThat(pool.used()).isZero();
        CypherResult statement = halfReadStatement();
        graph.tx().commit();
        assertThat(pool.used()).isZero();
        assertThat(traversal.hasNext() && statement.hasNext()).isTrue();
    }

    @Test
    void forgottenResultsDoNotFillThePool() {
        for (int round = 0; round < 4; round++) {
            halfReadTraversal();
            halfReadStatement();
        }
    }

    private static Traversal<?, ?> halfReadTraversal() {
        Traversal<?, ?> traversal = g.V().out().limit(250).path().by("s").order();
        traversal.next();
        assertThat(pool.used()).isPositive();
        return traversal;
    }

    private static CypherResult halfReadStatement() {
        CypherResult result = graph.cypher("MATCH (a)-->(b) WITH b LIMIT 500 RETURN b.s ORDER BY b.s");
        result.next();
        assertThat(pool.used()).isPositive();
        return result;
    }

    @Test
    void aSmallQueryRunsBesideAFullPool() {
        try (Reservation hog = pool.newReservation()) {
            hog.add(pool.limit() + pool.allowance(), "A hog");
            assertThat(g.V().values("s").order().toList()).hasSize(60);
            assertThat(graph.cypher("MATCH (a) RETURN a.s ORDER BY a.s").toList())
                    .hasSize(60);
        }
    }

    @Test
    void searchesAndAnalyticsDrawOnThePool() {
        try (CatenaGraph chain = open("64k")) {
            List<Vertex> vertices = new ArrayList<>(List.of(chain.addVertex("First")));
            for (int n = 1; n <= 10_000; n++) {
                vertices.add(chain.addVertex(n < 10_000 ? "Middle" : "Last"));
                vertices.get(n - 1).addEdge("E", vertices.get(n), "w", 1);
                vertices.get(0).addEdge("SPOKE", vertices.get(n));
            }
            chain.tx().commit();
            GraphTraversalSource source = chain.traversal();
            Map<String, Object> ends = Map.of("from", vertices.get(0), "to", vertices.get(10_000), "types", "E");
            assertRefused(() -> source.call("catena.shortestPath", ends).next());
            assertRefused(() ->
                    source.call("catena.shortestPath", ends).with("weight", "w").next());
            assertRefused(() -> source.call("catena.pageRank").next());
            assertRefused(() -> source.withComputer().V().pageRank().next());
            assertRefused(() -> source.E().subgraph("x").cap("x").next());
            assertRefused(() -> chain.cypher("MATCH p = shortestPath((:First)-[:E*]->(:Last)) RETURN length(p)")
                    .next());
            assertRefused(() ->
                    chain.cypher("MATCH (:First)-[:E*]->(b) RETURN count(*)").next());
            assertRefused(() -> chain.cypher("MATCH (:First)-[:SPOKE*]->(b) RETURN count(DISTINCT b)")
                    .next());
            assertThat(GraphAccess.of(chain).queryMemory().used()).isZero();
        }
    }

    @Test
    void graphsWithDefaultSettingsShareOnePool() {
        try (CatenaGraph first = CatenaGraph.open();
                CatenaGraph second = CatenaGraph.open()) {
            assertThat(GraphAccess.of(first).queryMemory())
                    .isSameAs(GraphAccess.of(second).queryMemory());
        }
        Graph threaded = graph.tx().createThreadedTx();
        assertThat(GraphAccess.of(threaded).queryMemory()).isSameAs(pool);
        threaded.tx().rollback();
    }

    @Test
    void meteringCannotBeSeen() {
        Supplier<GraphTraversal<Vertex, ?>> query =
                () -> g.V().aggregate("x").by("k").values("k").order().fold();
        Traversal.Admin<Vertex, ?> ran = query.get().asAdmin();
        ran.toList();
        assertThat(ran).isEqualTo(ran.clone());
        assertThat(query.get().explain().prettyPrint(1000)
                        + query.get().profile().next()
                        + ran)
                .doesNotContain("Tap", "Meter", "Listener");
        assertThat(query.get().explain().getStrategyTraversals())
                .hasSameSizeAs(g.getStrategies().toList());
    }

    private static void assertRefused(ThrowingCallable query) {
        assertThatThrownBy(query)
                .hasMessageContaining("catena.query.bytes")
                // TinkerPop wraps whatever a graph computer throws.
                .matches(failure ->
                        failure instanceof LimitException || failure.getCause().getCause() instanceof LimitException);
    }
}
