package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.RunOptions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels and types that are values. */
class DynamicNamesTest {
    private final TestGraph test =
            new TestGraph().load("CREATE (:A:B {k: 1})-[:R]->(:A:B {k: 2})-[:R]->(:C {k: 3})-[:S]->({k: 4})");

    @AfterEach
    void close() {
        test.close();
    }

    /** Each is asked with its value written out, in a parameter and in a row, since those take different ways. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            'A' => MATCH (n:$(@)) RETURN n.k ORDER BY n.k => 1; 2
            ['A', 'C'] => MATCH (n:$all(@)) RETURN count(*) => 0
            ['A', 'C'] => MATCH (n:$ any (@)) RETURN count(*) => 3
            [] => MATCH (n:$(@)) RETURN count(*) => 4
            [] => MATCH (n:$any(@)) RETURN count(*) => 0
            [] => MATCH (n:!$any(@)) RETURN count(*) => 4
            ['A', 'B'] => MATCH (n:!$(@)&%) RETURN n.k => 3
            'A' => MATCH (n:$(@)|C) WHERE n.k > 1 RETURN count(*) => 2
            'C' => MATCH (n) WHERE n:$(@) RETURN n.k => 3
            'C' => MATCH (n) RETURN n:$(@) ORDER BY n.k => false; false; true; false
            'D' => OPTIONAL MATCH p = (n:$(@))-->() RETURN n, p => null | null
            ['R', 'S'] => MATCH ()-[:$(@)]->() RETURN count(*) => 0
            ['R', 'S'] => MATCH ()-[:$any(@)]->() RETURN count(*) => 3
            [] => MATCH ()-[:$any(@)]->() RETURN count(*) => 0
            'R' => MATCH p = ({k: 1})-[r:$(@)*]->(b) RETURN length(p), size(r), b.k ORDER BY b.k => 1 | 1 | 2; 2 | 2 | 3
            'R' => MATCH (a {k: 1}) MATCH p = SHORTEST 1 (a) ((x)-[:$(@)]->())+ (:C) RETURN [n IN x | n.k] => [1, 2]
            'S' => MATCH (n) WHERE (n)-[:$(@)]->() RETURN n.k => 3
            'R' => MATCH (a)-[:$(@)]->(b:$(labels(a))) RETURN b.k => 2
            ['X', 'Y', 'X'] => CREATE (n:Z:$(@)) RETURN labels(n) => [Z, X, Y]
            ['X'] => CREATE ()-[r:$(@)]->() RETURN type(r) => X
            'X' => UNWIND [1, 1] AS i MERGE (n:$(@) {k: i}) ON MATCH SET n.m = 1 RETURN count(DISTINCT n), sum(n.m) => 1 | 2
            'R' => MATCH (a {k: 1}), (b:A) MERGE (a)-[:$(@)]->(b) WITH count(*) AS c RETURN COUNT { ()-[:R]->() } => 3
            ['X', 'Y'] => MATCH (n:C) SET n:$(@):Z REMOVE n:$(labels(n)[0]):Y RETURN labels(n) => [X, Z]
            'A' => MATCH (n:$(@)) CREATE (:$(@)) WITH n, 1 AS one MATCH (m:A) RETURN count(*) => 8
            """)
    void answers(String value, String query, String expected) {
        Object given = test.rows("RETURN " + value, Map.of(), RunOptions.embedded())
                .get(0)
                .get(0);
        for (String form : List.of(
                query.replace("@", value), query.replace("@", "$p"), "UNWIND [$p] AS v " + query.replace("@", "v"))) {
            assertThat(test.text(form, Map.of("p", given))).as(form).isEqualTo(expected);
            test.graph.tx().rollback();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            MATCH (n:$(null)) RETURN n => as the label or type but found NULL (line 1, column 12)
            MATCH (n:$(1)) RETURN n => Type mismatch
            MATCH (n:$($number)) RETURN n => but found INTEGER
            MATCH (n:$number) RETURN n => or $($number)
            MATCH (n:$(missing)) RETURN n => `missing` is not defined
            MERGE (a)-[:R]->(b:$(a.k)) => `a` is not defined
            MATCH (n) REMOVE n:$('') => cannot be empty
            MATCH (n) SET n:$any('X') => cannot be $any()
            CREATE (:$any('X')) => expected plain labels
            CREATE (:$('X::Y')) => cannot contain '::'
            CREATE ()-[:$(['X', 'Y'])]->() => exactly one type
            MERGE ()-[:$([])]->() => exactly one type
            """)
    void refuses(String query, String message) {
        assertThatThrownBy(() -> test.text(query, Map.of("number", 1)))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aNameIsNeverReadAsCypher() {
        String name = "A`) DETACH DELETE n //";
        assertThat(test.text("CREATE (n:$($name)) RETURN labels(n)[0]", Map.of("name", name)))
                .isEqualTo(name);
        assertThat(test.text("MATCH (n:$($name)) RETURN count(*)", Map.of("name", name)))
                .isEqualTo("1");
    }

    @Test
    void costsWhatTheLabelCosts() {
        test.load("UNWIND range(1, 3000) AS i CREATE (:Many {k: i}); CREATE INDEX FOR (n:Many) ON (n.k)");
        assertThat(cost("MATCH (n:$($many)) RETURN count(*)", "3000")).isLessThan(5);
        assertThat(cost("UNWIND ['A', 'C', 'D'] AS l MATCH (n:$(l)) RETURN sum(n.k)", "6"))
                .isLessThan(50);
        assertThat(cost("UNWIND [['A', 'C'], []] AS l MATCH (n) WHERE n:$any(l) RETURN sum(n.k)", "6"))
                .isLessThan(50);
        assertThat(cost("UNWIND [{l: 'Many', k: 7}, {l: 'A', k: 1}] AS r MERGE (n:$(r.l) {k: r.k}) RETURN n.k", "7; 1"))
                .isLessThan(100);
    }

    private long cost(String query, String expected) {
        long before = test.recordsRead();
        assertThat(test.text(query, Map.of("many", "Many"))).isEqualTo(expected);
        return test.recordsRead() - before;
    }
}
