package dev.catena.cypher.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the harness accepts a right expectation and rejects one that is wrong in just one way. */
class HarnessTest {
    private static final String ANY_ORDER = "Then the result should be, in any order:\n";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            RETURN 1 AS x                            ; 1                    ; 2
            RETURN 1 AS x                            ; 1                    ; 1.0
            RETURN '1' AS x                          ; '1'                  ; 1
            RETURN 0.1 + 0.2 AS x                    ; 0.30000000000000004  ; 0.3
            RETURN null AS x                         ; null                 ; 'null'
            RETURN [1, 2] AS x                       ; [1, 2]               ; [2, 1]
            RETURN {a: 1, b: null} AS x              ; {b: null, a: 1}      ; {a: 1}
            RETURN date('2020-02-03') AS x           ; '2020-02-03'         ; '2020-03-02'
            CREATE (x:A:B) RETURN x                  ; (:B:A)               ; (:A)
            CREATE (x {k: 1}) RETURN x               ; ({k: 1})             ; ({k: 2})
            CREATE ()-[x:T]->() RETURN x             ; [:T]                 ; [:U]
            CREATE ()-[x:T {k: 1}]->() RETURN x      ; [:T {k: 1}]          ; [:T]
            CREATE x = (:A)-[:T]->(:B) RETURN x      ; <(:A)-[:T]->(:B)>    ; <(:A)<-[:T]-(:B)>
            """)
    void rejectsWrongValues(String query, String right, String wrong) {
        assertTellsApart(query, ANY_ORDER + column(right), ANY_ORDER + column(wrong), "expected rows");
    }

    @Test
    void rejectsWrongColumnsAndCountsOfRows() {
        String query = "UNWIND [1, 1, 2] AS x RETURN x";
        String right = ANY_ORDER + column("2", "1", "1");
        assertTellsApart(query, right, ANY_ORDER + column("1", "2"), "expected rows");
        assertTellsApart(query, right, ANY_ORDER + column("1", "2", "2"), "expected rows");
        assertTellsApart(query, right, "Then the result should be empty", "expected rows");
        assertTellsApart(query, right, right.replace("| x |", "| y |"), "expected columns");
    }

    @Test
    void rejectsWrongOrder() {
        String inOrder = "Then the result should be, in order:\n";
        assertTellsApart(
                "UNWIND [1, 2] AS x RETURN x", inOrder + column("1", "2"), inOrder + column("2", "1"), "expected rows");
        String asBags = "Then the result should be (ignoring element order for lists):\n";
        assertTellsApart(
                "RETURN [1, 1, 2] AS x", asBags + column("[2, 1, 1]"), asBags + column("[2, 2, 1]"), "expected rows");
    }

    @Test
    void rejectsWrongSideEffects() {
        String query = "CREATE (:A {k: 1})-[:T]->(:A)";
        String right =
                "Then the side effects should be:\n| +nodes | 2 |\n| +labels | 1 |\n| +properties | 1 |\n| +relationships | 1 |";
        assertTellsApart(query, right, "Then no side effects", "expected side effects");
        assertTellsApart(query, right, right.replace("+labels | 1", "+labels | 2"), "expected side effects");
        assertTellsApart(query, right, right.replace("+properties", "-properties"), "expected side effects");
    }

    @Test
    void rejectsWrongErrors() {
        String right = "Then a SyntaxError should be raised at compile time: UndefinedVariable";
        assertTellsApart("RETURN x", right, right.replace("SyntaxError", "TypeError"), "expected the error");
        assertTellsApart("RETURN x", right, right.replace("compile time", "runtime"), "expected the error");
        assertTellsApart(
                "RETURN x", right, right.replace("UndefinedVariable", "UnknownFunction"), "expected the error");
        assertTellsApart("RETURN x", right, "Then the result should be empty", "expected rows");
        assertTellsApart("RETURN 1 AS x", ANY_ORDER + column("1"), right, "expected the error");
    }

    @Test
    void rejectsAStepThatItDoesNotKnow() {
        assertTellsApart("RETURN 1", "Then no side effects", "Then all is well", "unknown step");
    }

    @Test
    void holdsTheKnownFailuresToTheTruthBothWays() {
        KnownFailures known = KnownFailures.parse("# comment\na => why\nb => why");
        assertThat(known.disagreements(Set.of("a", "b"))).isEmpty();
        assertThat(known.disagreements(Set.of("a", "c"))).containsExactly("fails: c", "is listed but does not fail: b");
        assertThatThrownBy(() -> KnownFailures.parse("a")).hasMessageContaining("No reason");
    }

    private static String column(String... cells) {
        return "| x |\n" + Stream.of(cells).map(cell -> "| " + cell + " |\n").collect(Collectors.joining());
    }

    private static void assertTellsApart(String query, String right, String wrong, String complaint) {
        assertThat(failureOf(query, right)).isEmpty();
        assertThat(failureOf(query, wrong).orElse("accepted")).startsWith(complaint);
    }

    private static Optional<String> failureOf(String query, String expectation) {
        String fence = "\n\"\"\"\n";
        String feature = "Feature: F\nScenario: S\nGiven an empty graph\nWhen executing query:" + fence + query + fence
                + expectation;
        return ScenarioRun.failureOf(Scenario.parse("harness", feature).get(0));
    }
}
