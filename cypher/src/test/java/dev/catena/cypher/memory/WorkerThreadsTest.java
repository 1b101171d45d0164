package dev.catena.cypher.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.CatenaGraph;
import dev.catena.TransactionConflictException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query that several threads share behaves as it does in one. */
class WorkerThreadsTest {
    private static final String ENDLESS = "MATCH (a:N), (b:N), (c:N) RETURN a.s, max(a.r * b.r * c.r)";
    private static final String SPINNING =
            "MATCH (n:N) WHERE n.s + '" + "a".repeat(60) + "' =~ '(.*a){40}b' RETURN n.k, count(*)";

    private static CatenaGraph single;
    private static CatenaGraph threaded;

    @BeforeAll
    static void open() {
        single = MixedGraph.open();
        threaded = withThreads("query.batchRows", 100);
    }

    private static CatenaGraph withThreads(String setting, Object value) {
        return MixedGraph.open("query.threads", 4, "query.parallelRecords", 0, "query.bytes", "16m", setting, value);
    }

    @AfterEach
    void nothingGoesOn() {
        try {
            assertThat(MixedGraph.pool(threaded).used()).isZero();
            assertThat(aWorkerRuns()).isFalse();
        } finally {
            single.tx().rollback();
            threaded.tx().rollback();
        }
    }

    @AfterAll
    static void close() {
        single.close();
        threaded.close();
    }

    private static boolean aWorkerRuns() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().equals("catena-query"))
                .flatMap(thread -> Arrays.stream(thread.getValue()))
                .anyMatch(frame -> frame.getClassName().endsWith(".Pipeline"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a:N)-->(b)-->(c) WHERE a.r < c.r RETURN count(*), sum(b.k), avg(c.k), min(a.m), max(b.s)",
                "MATCH (a:N)-[e]->(b) RETURN b, count(e), max(e), min(a.m)",
                "MATCH (a:N) OPTIONAL MATCH (a)<--(b) RETURN a.k % 10, count(b), sum(b.r)",
                "MATCH (a:N) WHERE a.r < 0 RETURN count(*), sum(a.k), max(a.s)",
                "MATCH (a:N)-->(b) RETURN a, b.m ORDER BY b.m DESC, a.k"
            })
    void cypherGivesTheSameAnswers(String query) {
        assertThat(threaded.cypher("PROFILE " + query).toList().toString()).contains("Gather");
        List<String> expected = MixedGraph.texts(single.cypher(query));
        List<String> found = MixedGraph.texts(threaded.cypher(query));
        assertThat(
                        query.contains("ORDER BY")
                                ? found.equals(expected)
                                : sorted(found).equals(sorted(expected)))
                .as("the same rows")
                .isTrue();
    }

    private static List<String> sorted(List<String> texts) {
        return texts.stream().sorted().toList();
    }

    @Test
    void gremlinGivesTheSameAnswers() {
        for (Function<GraphTraversalSource, Traversal<?, ?>> query :
                List.<Function<GraphTraversalSource, Traversal<?, ?>>>of(
                        g -> g.V().out().in().values("r").sum(),
                        g -> g.V().out().values("k").mean(),
                        g -> g.V().out().groupCount().by("m"),
                        g -> g.V().group().by("r").by(__.values("s").min()))) {
            assertThat(query.apply(threaded.traversal()).profile().next().toString())
                    .contains("Gather");
            assertThat(query.apply(threaded.traversal()).toList())
                    .isEqualTo(query.apply(single.traversal()).toList());
        }
    }

    @Test
    void aFailureInAnyShareIsTheCallersOwn() {
        for (int k = 1000; k < MixedGraph.VERTICES; k += 1501) {
            String query = "MATCH (n:N) RETURN n.s, sum(1 / (n.k - " + k + "))";
            Throwable expected = catchThrowable(() -> single.cypher(query).toList());
            assertThatThrownBy(() -> threaded.cypher(query).toList())
                    .hasSameClassAs(expected)
                    .hasMessage(expected.getMessage());
            nothingGoesOn();
        }
    }

    @Test
    void aTimeOutStopsEveryShare() {
        try (CatenaGraph hasty = withThreads("cypher.timeoutMillis", 200)) {
            for (String query : List.of(ENDLESS, SPINNING)) {
                assertThatThrownBy(() -> hasty.cypher(query).toList()).hasMessageContaining("time-out of 200 ms");
                assertThat(Thread.interrupted()).isFalse();
                assertThat(MixedGraph.pool(hasty).used()).isZero();
                assertThat(aWorkerRuns()).isFalse();
            }
        }
    }

    @Test
    void anInterruptStopsEveryShare() throws InterruptedException {
        FutureTask<?> task = new FutureTask<>(() -> threaded.cypher(ENDLESS).toList());
        Thread caller = new Thread(task);
        caller.setDaemon(true);
        caller.start();
        for (int tries = 0; !aWorkerRuns(); tries++) {
            assertThat(tries).isLessThan(3000);
            Thread.sleep(10);
        }
        caller.interrupt();
        assertThatThrownBy(() -> task.get(30, TimeUnit.SECONDS))
                .hasCauseInstanceOf(TraversalInterruptedException.class);
    }

    @Test
    void whatAnyShareHasReadCanConflict() {
        try (CatenaGraph graph = withThreads("isolation", "serializable")) {
            for (int k = 1000; k < MixedGraph.VERTICES; k += 1501) {
                graph.cypher("MATCH (n:N) RETURN sum(n.r)").toList();
                commitElsewhere(graph, "MATCH (n:N {k: " + k + "}) SET n.r = n.r + 1");
                graph.addVertex("Total");
                assertThatThrownBy(() -> graph.tx().commit()).isInstanceOf(TransactionConflictException.class);
            }
            graph.cypher("MATCH (n:N) RETURN sum(n.r)").toList();
            commitElsewhere(graph, "CREATE (:Other)");
            graph.addVertex("Total");
            graph.tx().commit();
            assertThat(graph.traversal().V().hasLabel("Total").count().next()).isOne();
        }
    }

    private static void commitElsewhere(CatenaGraph graph, String statement) {
        CompletableFuture.runAsync(() -> {
                    graph.cypher(statement).close();
                    graph.tx().commit();
                })
                .join();
    }
}
