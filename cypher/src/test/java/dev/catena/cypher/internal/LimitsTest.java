package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.storage.LimitException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Memory budgets, time-outs and long statements. */
class LimitsTest {
    private final TestGraph db = new TestGraph(Map.of("catena.cypher.memoryBytes", 1 << 20));

    @AfterEach
    void close() {
        db.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN collect(x)",
                "RETURN percentileDisc(x, 0.5)",
                "RETURN [y IN range(1, 100000) | y]",
                "RETURN COLLECT { UNWIND range(1, 100000) AS y RETURN y }"
            })
    void workPastTheBudgetFailsClearly(String rest) {
        assertThatThrownBy(() -> db.text("UNWIND range(1, 100000) AS x " + rest))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining("catena.cypher.memoryBytes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"RETURN x ORDER BY x DESC", "RETURN x, count(*)", "RETURN count(DISTINCT x)", "RETURN DISTINCT x"
            })
    void workPastTheBudgetSpillsOrFailsClearlyIfItMayNot(String rest) {
        String query = "UNWIND range(1, 100000) AS x " + rest;
        try (TestGraph roomy = new TestGraph();
                TestGraph noDisk = withDisk(0);
                TestGraph littleDisk = withDisk(100_000)) {
            List<String> expected = rows(roomy, query);
            assertThat(rows(db, query).equals(expected)).as("the same rows").isTrue();
            assertThatThrownBy(() -> noDisk.text(query))
                    .isInstanceOf(CypherException.class)
                    .hasMessageContaining("catena.cypher.memoryBytes");
            assertThatThrownBy(() -> littleDisk.text(query))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("catena.query.spillBytes");
        }
    }

    private static TestGraph withDisk(long bytes) {
        return new TestGraph(Map.of("catena.cypher.memoryBytes", 1 << 20, "catena.query.spillBytes", bytes));
    }

    private static List<String> rows(TestGraph graph, String query) {
        Stream<String> rows = Stream.of(graph.text(query).split("; "));
        return (query.contains("ORDER BY") ? rows : rows.sorted()).toList();
    }

    @Test
    void aSortWithALimitAndAPlainAggregateHoldLittle() {
        String numbers = "UNWIND range(1, 100000) AS x ";
        assertThat(db.text(numbers + "RETURN x ORDER BY x DESC SKIP 1 LIMIT $n", Map.of("n", 2)))
                .isEqualTo("99999; 99998");
        assertThat(db.text(numbers + "RETURN x % 2 AS odd, max(x) ORDER BY odd"))
                .isEqualTo("0 | 100000; 1 | 99999");
        assertThat(db.text(numbers + "CALL (x) { UNWIND [1, 2] AS y RETURN y ORDER BY y } RETURN count(*)"))
                .isEqualTo("200000");
    }

    @Test
    void aListThatRowsShareCountsOnce() {
        assertThat(db.text("UNWIND range(1, 2000) AS x WITH collect(x) AS all UNWIND all AS y"
                        + " WITH y, all ORDER BY y RETURN count(all)"))
                .isEqualTo("2000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNWIND range(1, 1000000000) AS x UNWIND range(1, 1000000000) AS y RETURN count(*)",
                "RETURN any(x IN range(1, 1000000000) WHERE any(y IN range(1, 1000000000) WHERE y < 0))",
                "MATCH p = ()-[*]-() WHERE length(p) % 1000 = 999 RETURN p",
                "RETURN 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa' =~ '(.*a){40}b'",
                "UNWIND range(1, 1000000000) AS x UNWIND range(1, 1000000000) AS y FOREACH (z IN [] | CREATE ())"
            })
    void aTimeOutStopsAnyQuery(String endless) {
        db.load("UNWIND range(1, 12) AS i CREATE (); MATCH (a), (b) CREATE (a)-[:R]->(b)");
        RunOptions hasty = RunOptions.embedded().withTimeout(Duration.ofMillis(100));
        assertThatThrownBy(() -> db.rows(endless, Map.of(), hasty))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining("time-out of 100 ms");
        assertThat(Thread.interrupted()).isFalse();
        assertThat(db.text("MATCH (n) RETURN count(n)")).isEqualTo("12");
    }

    @Test
    void theGraphsTimeOutAppliesWhereACallerGivesNone() {
        try (TestGraph hasty = new TestGraph(Map.of("catena.cypher.timeoutMillis", 50))) {
            assertThatThrownBy(() -> hasty.graph
                            .cypher("UNWIND range(1, 1000000000) AS x UNWIND range(1, 1000000) AS y RETURN count(*)")
                            .toList())
                    .hasMessageContaining("time-out of 50 ms");
        }
    }

    @Test
    void anInterruptCancels() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> db.text("RETURN 1")).isInstanceOf(TraversalInterruptedException.class);
        assertThat(db.text("RETURN 1")).isEqualTo("1");
    }

    @Test
    void thousandsOfClausesNeedNoDeepStack() {
        db.load("CREATE (n0:A) " + joined(5000, " ", i -> "CREATE (n" + i + ":A)<-[:NEXT]-(n" + (i - 1) + ")"));
        assertThat(db.text("MATCH (:A)-[:NEXT]->(:A) RETURN count(*)")).isEqualTo("5000");
        db.load(joined(1000, " ", i -> "MERGE (m" + i + ":B {k: " + i % 10 + "})"));
        assertThat(db.text("MATCH (b:B) RETURN count(b)")).isEqualTo("10");
        assertThat(db.text("WITH 0 AS x " + "WITH x + 1 AS x ".repeat(5000) + "RETURN x"))
                .isEqualTo("5000");
    }

    @Test
    void wideQueriesAreNotDeep() {
        db.load("CREATE (:A {k: 1})-[:R]->(:B)");
        assertThat(db.text("MATCH (a:A) WHERE " + joined(5000, " OR ", i -> "a.k + 1 = " + i) + " RETURN a.k"))
                .isEqualTo("1");
        assertThat(db.text(joined(2000, " UNION ", i -> "RETURN " + i % 2 + " AS x")))
                .isEqualTo("1; 0");
        assertThat(db.text("MATCH (:A)-->(b), " + joined(100, ", ", i -> "(a" + i + ":A {k: 1})") + " RETURN a100.k"))
                .isEqualTo("1");
    }

    private static String joined(int count, String separator, IntFunction<String> part) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
    }
}
