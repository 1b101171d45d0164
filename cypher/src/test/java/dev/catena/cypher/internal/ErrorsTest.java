package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.catena.cypher.CypherException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ErrorsTest {
    private final TestGraph db = new TestGraph();

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void aSyntaxErrorShowsItsLineWithACaretAndWhatWasExpected() {
        assertThat(failure("MATCH (n)\nWHERE n.age >\n  RETURN n").getMessage()).contains("line 3");
        assertThat(failure("MATCH (n)\nMATCH (n:Person RETURN n").getMessage())
                .contains("Invalid input 'RETURN': expected '{', WHERE or ')'", "line 2, column 17")
                .contains("MATCH (n:Person RETURN n\n")
                .endsWith(" ^");
    }

    @Test
    void anErrorInAScriptHasTheScriptsLine() {
        assertThatThrownBy(() -> db.load("RETURN 1;\n\n// a ; comment\nRETURN 2; RETURN nothing"))
                .hasMessageContaining("line 4, column 18");
        assertThatThrownBy(() -> db.load("RETURN ';';\nUNWIND [0] AS x\nRETURN 1 / x"))
                .hasMessageContaining("line 3, column 8");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            RETRUN 1 => expected MATCH, CALL, WITH, RETURN => 1
            RETURN 1 + => Unexpected end of the query: expected an expression => 11
            RETURN 'abc => This string never ends => 8
            RETURN 1 /* and => This comment never ends => 10
            RETURN 1; RETURN 2 => Expected one statement => 11
            RETURN toUper('a') => the nearest is toUpper => 8
            CALL db.lables() => the nearest is db.labels => 1
            RETURN left('a') => expected 2 but found 1 => 8
            RETURN $missing => parameter $missing => 8
            MATCH (n) => cannot end with this clause => 1
            UNWIND [1, 'a'] AS x RETURN 2, x * 2 => STRING => 32
            UNWIND [1] AS x WITH x WHERE x RETURN x => expected BOOLEAN => 30
            UNWIND [1, true] AS x WITH x WHERE x RETURN x => expected BOOLEAN => 36
            CREATE (n:`A::B`) => '::' => 1
            OPTIONAL MATCH (a:Nothing) CREATE (a)-[:R]->() => found NULL => 35
            MERGE (n {x: 0.0 / 0.0}) => could never match => 7
            WITH 1 AS x CALL { RETURN x AS y } RETURN y => `x` is not defined => 27
            WITH 1 AS x CALL { WITH x + 1 AS y RETURN y } RETURN y => only plain variables => 20
            WITH 1 AS x CALL { RETURN 2 AS x } RETURN x => already declared => 13
            RETURN COLLECT { RETURN 1 AS a, 2 AS b } => exactly one column => 8
            RETURN EXISTS { CALL { CREATE () } } => cannot write => 24
            MATCH (n) RETURN count(*) + COUNT { (n)--() } => only grouping keys => 18
            FOREACH (x IN [1] | MATCH (n) SET n.x = x) => FOREACH expected => 21
            MATCH SHORTEST 0 (a)-->+(b) RETURN a => must be greater than 0 => 16
            MATCH p = shortestPath((a)-->()-->(b)) RETURN p => exactly one relationship => 7
            CREATE CONSTRAINT FOR (n:A) REQUIRE n.x IS NULL => UNIQUE or KEY => 44
            CREATE BTREE INDEX f FOR (n:A) ON (n.x) => no BTREE indexes => 1
            CALL catena.degree('nobody', 'SIDEWAYS') => catena.degree => 1
            """)
    void namesTheCauseAndThePlace(String query, String cause, int column) {
        assertThat(failure(query).getMessage()).contains(cause, "line 1, column " + column + ")");
    }

    static Stream<String> nestings() {
        return Stream.of(
                "RETURN <(|1|)>",
                "RETURN <[|1|]>",
                "RETURN <{a:|1|}>",
                "RETURN <NOT |true|>",
                "RETURN <- |1|>",
                "RETURN <|1| + 1>",
                "RETURN <abs(|1|)>",
                "RETURN <|null|.a>",
                "RETURN <|1| IS NULL>",
                "RETURN <(|1| + 1 + 1)>",
                "RETURN <CASE WHEN true THEN |1| END>",
                "RETURN <[x IN |[1]|]>",
                "RETURN <1 = (|1|) = 1>",
                "RETURN <COUNT { RETURN |1| AS x }>",
                "<CALL { |CREATE ()| }>",
                "<FOREACH (x IN [1] ! |CREATE ()|)>",
                "MATCH (n) WHERE <(n)--({a: EXISTS { MATCH (n) WHERE |true| }})> RETURN n",
                "MATCH <(|(a)--(b)|)> RETURN a",
                "MATCH (n:<(|A|)>) RETURN n");
    }

    @ParameterizedTest
    @MethodSource("nestings")
    void whatIsNotRefusedAsTooDeepRunsOnASmallStack(String template) throws InterruptedException {
        db.load("CREATE (n)-[:R]->(n)");
        assertThat(failure(nested(template, 50_000))).hasMessageContaining("nested more than 200 levels");
        int depth = 200;
        while (!isShallowEnough(nested(template, depth))) {
            depth--;
        }
        assertThat(depth).isGreaterThan(10);
        String deepest = nested(template, depth);
        Throwable[] thrown = new Throwable[1];
        Thread thread = new Thread(null, () -> db.text(deepest + " "), "small", 512 << 10);
        thread.setUncaughtExceptionHandler((ignored, failure) -> thrown[0] = failure);
        thread.start();
        thread.join();
        assertThat(thrown[0]).isNull();
    }

    @Test
    void anOverlongQueryIsRefused() {
        assertThat(failure("RETURN 1" + " ".repeat(16 << 20))).hasMessageContaining("the limit is 16777216");
    }

    private boolean isShallowEnough(String query) {
        try {
            db.engine.writes(query);
            return true;
        } catch (CypherException refused) {
            assertThat(refused).hasMessageContaining("nested more than");
            return false;
        }
    }

    /** In {@code <open|core|close>} the opening and the closing are repeated. A "!" stands for a bar. */
    private static String nested(String template, int depth) {
        String[] parts = template.split("[<|>]", -1);
        return (parts[0] + parts[1].repeat(depth) + parts[2] + parts[3].repeat(depth) + parts[4]).replace('!', '|');
    }

    private CypherException failure(String query) {
        return catchThrowableOfType(CypherException.class, () -> db.text(query));
    }
}
