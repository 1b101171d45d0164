package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CypherNotification;
import dev.catena.CypherResult;
import dev.catena.cypher.internal.run.RunOptions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a server asks about a statement, beside its rows. */
class StatementFactsTest {
    private final TestGraph test =
            new TestGraph().load("CREATE (:Person {name: 'ada'})-[:KNOWS {since: 1}]->(:Person {name: 'bo'})");

    @AfterEach
    void close() {
        test.close();
    }

    @Test
    void tellsKindAndMode() {
        Map.of(
                        "MATCH (n) RETURN n",
                        "r",
                        "SHOW INDEXES",
                        "r",
                        "CREATE (n) RETURN n",
                        "rw",
                        "MATCH (n) SET n.a = 1",
                        "w",
                        "USE neo4j CREATE INDEX FOR (p:Person) ON (p.name)",
                        "s",
                        "EXPLAIN CREATE ()",
                        "w")
                .forEach((text, code) -> assertThat(
                                test.engine.translate(text).kind().code())
                        .as(text)
                        .isEqualTo(code));
        assertThat(Stream.of("RETURN 1", "CYPHER 5 EXPLAIN RETURN 1", "PROFILE USE graph RETURN 1")
                        .map(text -> test.engine.translate(text).mode().name()))
                .containsExactly("RUN", "EXPLAIN", "PROFILE");
    }

    @Test
    void givesPlansBesideRows() {
        RunOptions apart = RunOptions.embedded().withPlansApart(true);
        String query = "MATCH (p:Person) RETURN p.name AS name ORDER BY name";
        StatementResult profile = test.engine.run("PROFILE " + query, Map.of(), apart);
        assertThat(profile.columns()).containsExactly("name");
        assertThat(profile).toIterable().containsExactly(List.of("ada"), List.of("bo"));
        assertThat(profile.plan().records()).isPositive();
        StatementResult explain = test.engine.run("EXPLAIN " + query, Map.of(), apart);
        assertThat(explain.columns()).containsExactly("name");
        assertThat(explain.hasNext()).isFalse();
        assertThat(explain.plan().profiled()).isFalse();
        assertThat(explain.plan().report().lines()).isNotEmpty();
        assertThat(test.engine.run(query, Map.of(), apart).plan()).isNull();
    }

    @Test
    void findsTheGraphThatAStatementNames() {
        assertThat(Stream.of(
                                "/* a */ use shop RETURN 1",
                                "CYPHER runtime=slotted EXPLAIN USE GRAPH `a b`.c RETURN 1",
                                "USE graph MATCH (n) RETURN n",
                                "RETURN 'USE x'",
                                "USE 'never closed",
                                "",
                                "USE system SHOW INDEXES")
                        .map(CypherEngine::graphNamedBy))
                .containsExactly("shop", "a b.c", "graph", null, null, null, null);
    }

    @Test
    void usesOnlyItsOwnGraph() {
        assertThat(
                        test.text(
                                "USE NEO4J WITH 1 AS a CALL { WITH a USE graph RETURN a AS b } RETURN b UNION USE graph RETURN 2 AS b"))
                .isEqualTo("1; 2");
        assertThatThrownBy(() -> test.text("RETURN 1 AS a UNION USE shop RETURN 2 AS a"))
                .hasMessageContaining("There is no graph `shop`; this one is `graph` (line 1, column 25)");
        assertThatThrownBy(() -> test.text("MATCH (n) USE graph RETURN n")).hasMessageContaining("Invalid input 'USE'");
    }

    @Test
    void warnsOfNamesUntilTheGraphHasThem() {
        String query =
                "MATCH (p:Persn {nme: 'nme'})-[r:KNOWS|KNOWZ]->(q:Person)\nRETURN r.sinse, q {.name}, {a: 1}.b, q:Persn";
        assertThat(warnings(query))
                .extracting(one -> one.line() + ":" + one.column() + " " + one.description())
                .containsExactly(
                        "1:10 The graph has no label `Persn`; the nearest is `Person`",
                                "1:17 The graph has no property key `nme`; the nearest is `name`",
                        "1:39 The graph has no relationship type `KNOWZ`; the nearest is `KNOWS`",
                                "2:10 The graph has no property key `sinse`; the nearest is `since`");
        assertThat(warnings("EXPLAIN " + query)).hasSize(4);
        assertThat(warnings("MATCH (n:Persn) SET n.a = n.b")).isEmpty();
        test.load("CREATE ({nme: 1, sinse: 2})-[:KNOWZ]->()");
        assertThat(warnings(query))
                .extracting(CypherNotification::code)
                .containsExactly("Neo.ClientNotification.Statement.UnknownLabelWarning");
        test.load("CREATE (:Persn)");
        assertThat(warnings(query)).isEmpty();
    }

    private List<CypherNotification> warnings(String query) {
        try (CypherResult result = test.graph.cypher(query, Map.of())) {
            return result.notifications();
        }
    }
}
