package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.internal.structure.GraphAccess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The APOC calls, alone and as frameworks use them. Each line of the two files is some statements,
 * run on a small graph, and the last one's rows or error. A line that starts with {@code @name} and expects nothing names some statements. */
class ApocTest {
    private static final String TOWN = """
        CREATE (a:Person {name: 'Ann', age: 30}), (b:Person:Chef {name: 'Bo', tags: ['x']}), (c:Person {name: 'Cy'}),
               (t:Town {name: 'Ely', founded: date('0673-01-01')}),
               (a)-[:KNOWS {since: 1}]->(b), (b)-[:KNOWS {since: 2}]->(c), (a)-[:IN]->(t), (c)-[:IN]->(t);
        CREATE CONSTRAINT towns FOR (t:Town) REQUIRE t.name IS UNIQUE;
        CREATE INDEX names FOR (p:Person) ON (p.name);
        """;

    static List<String> cases() throws IOException {
        List<String> cases = new ArrayList<>();
        Map<String, String> named = new HashMap<>();
        for (String name : List.of("/apoc.txt", "/frameworks.txt")) {
            try (InputStream file = ApocTest.class.getResourceAsStream(name)) {
                for (String line : new String(file.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList()) {
                    String first = line.split("[ ;]", 2)[0];
                    if (line.contains(" =>")) {
                        cases.add(named.getOrDefault(first, first) + line.substring(first.length()));
                    } else if (first.startsWith("@")) {
                        named.put(first, line.substring(first.length() + 1));
                    }
                }
            }
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void answers(String line) {
        String statements = line.substring(0, line.indexOf(" =>"));
        String expected = line.substring(statements.length() + " =>".length()).strip();
        int last = statements.lastIndexOf(";; ");
        try (TestGraph db = new TestGraph().load(TOWN)) {
            db.load(last < 0 ? "" : statements.substring(0, last).replace(";;", ";"));
            String query = statements.substring(last < 0 ? 0 : last + 3);
            if (expected.startsWith("! ")) {
                assertThatThrownBy(() -> db.text(query))
                        .as(query)
                        .isInstanceOf(CypherException.class)
                        .hasMessageContaining(expected.substring(2));
            } else {
                assertThat(db.text(query)).as(query).isEqualTo(expected);
            }
        }
    }

    @Test
    void costsWhatItNeeds() {
        try (TestGraph db = new TestGraph()
                .load("CREATE (h:Hub) WITH h UNWIND range(1, 20000) AS i CREATE (h)-[:HAS {w: i}]->(:Leaf {i: i})")) {
            Map.of(
                            "CALL apoc.meta.stats()",
                            50,
                            "CALL apoc.meta.data({sample: 50})",
                            1500,
                            "CALL apoc.meta.graph({sample: 50})",
                            1500,
                            "MATCH (h:Hub) RETURN apoc.node.degree(h, 'HAS>')",
                            20,
                            "MATCH (h:Hub) CALL apoc.path.expandConfig(h, {limit: 3}) YIELD path RETURN path",
                            300,
                            "MATCH (h:Hub) CALL apoc.path.subgraphAll(h, {limit: 3}) YIELD nodes RETURN nodes",
                            300)
                    .forEach((query, most) -> {
                        long before = db.recordsRead();
                        assertThat(db.text(query)).isNotEmpty();
                        assertThat(db.recordsRead() - before).as(query).isLessThan(most);
                    });
        }
    }

    @Test
    void aSampleMissesNoKeyAndNoLabel() {
        try (TestGraph db = new TestGraph().load("""
        UNWIND range(1, 500) AS i CREATE (:A {i: i})-[:T]->(:B);
        MATCH (a:A {i: 333}) SET a.rare = 1.5 CREATE (a)-[:T]->(:C), (:D)-[:T]->(a);
        """)) {
            assertThat(db.text("CALL apoc.meta.data({sample: 3}) YIELD label, property, type, other, elementType"
                            + " WHERE elementType = 'node' RETURN label, property, type, other"))
                    .isEqualTo(
                            "A | T | RELATIONSHIP | [B, C]; A | i | INTEGER | []; A | rare | FLOAT | []; D | T | RELATIONSHIP | [A]");
        }
    }

    @Test
    void anEndlessSearchEndsAtTheTimeOutOrThePool() {
        String endless =
                "MATCH (p:Person) CALL apoc.path.expandConfig(p, {uniqueness: 'NONE', minLevel: 1000000000}) YIELD path RETURN path";
        try (TestGraph db = new TestGraph().load(TOWN)) {
            assertThatThrownBy(() ->
                            db.rows(endless, Map.of(), RunOptions.embedded().withTimeout(Duration.ofMillis(30))))
                    .hasMessageContaining("time-out");
        }
        try (TestGraph db = new TestGraph(Map.of("catena.query.bytes", "2m")).load(TOWN)) {
            assertThatThrownBy(() -> db.text(endless))
                    .hasMessageContaining("apoc.path.expandConfig")
                    .hasMessageContaining("catena.query.bytes");
            db.graph.tx().rollback();
            assertThat(GraphAccess.of(db.graph).queryMemory().used()).isZero();
        }
    }

    @Test
    void statementsInsideHaveTheCallersRights() {
        try (TestGraph db = new TestGraph().load(TOWN)) {
            for (String write : List.of(
                    "CALL apoc.cypher.doIt('CREATE ()', {})",
                    "CALL apoc.periodic.iterate('RETURN 1 AS i', 'CREATE ()', {})")) {
                assertThatThrownBy(() ->
                                db.rows(write, Map.of(), RunOptions.embedded().withReadOnly(true)))
                        .hasMessageContaining("may only read");
            }
            assertThat(db.engine
                            .translate("CALL apoc.periodic.iterate('', '', {})")
                            .commitsItself())
                    .isTrue();
            String load = "\"LOAD CSV FROM 'file:///none.csv' AS row RETURN row\"";
            for (String read : List.of(
                    "CALL apoc.cypher.run(" + load + ", {})",
                    "CALL apoc.periodic.iterate(" + load + ", 'CREATE ()', {})")) {
                assertThatThrownBy(() -> db.rows(read, Map.of(), RunOptions.served(null)))
                        .isInstanceOfSatisfying(
                                CypherException.class,
                                refused -> assertThat(refused.type()).isEqualTo(CypherException.Type.REFUSED));
            }
        }
    }
}
