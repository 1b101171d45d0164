package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.internal.run.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lesser forms of Cypher 5. */
class SmallFormsTest {
    private final TestGraph test = new TestGraph();

    @AfterEach
    void close() {
        test.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            UNWIND [1, 1] AS x WITH ALL x RETURN ALL count(ALL x), sum(ALL (x + 1)) => 2 | 4
            WITH 2 AS all WITH all WHERE all IN [2] RETURN all, all * 2, max(all), all IS NULL => 2 | 4 | 2 | false
            RETURN all(x IN [1] WHERE x = 1), count(all(x IN [1] WHERE x = 2)) => true | 1
            RETURN 'at ' + time('10:00Z'), date('2020-01-02') + '!', '' + duration('P1D') => at 10:00:00Z | 2020-01-02! | P1D
            UNWIND ['a', ['a', 'b']] AS v RETURN any(x IN v WHERE x = 'a'), [x IN v | x] => true | [a]; true | [a, b]
            RETURN linenumber(), file() => null | null
            """)
    void answers(String query, String expected) {
        assertThat(test.text(query)).isEqualTo(expected);
    }

    @Test
    void aPathNamedInsideItsSelectorIsTestedBeforeTheChoice() {
        test.load("CREATE (a:A)-[:R]->(b:B), (a)-[:R]->()-[:R]->(b)");
        assertThat(test.text("MATCH SHORTEST 1 (p = (:A)-->+(:B) WHERE length(p) % 2 = 0) RETURN length(p)"))
                .isEqualTo("2");
    }

    @Test
    void refusesWhatNeo4jRefuses() {
        assertThatThrownBy(() -> test.text("WITH 1 AS a RETURN COUNT { WITH 2 AS a RETURN a }"))
                .hasMessageContaining("`a` would hide");
        assertThatThrownBy(() -> test.text("RETURN 1 IS :: INTEGER NOT NULL | FLOAT"))
                .hasMessageContaining("on all of them or on none");
    }

    @Test
    void tellsWhereARecordIsFrom(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.csv"), "k\nx\ny\n");
        String load = "LOAD CSV WITH HEADERS FROM 'file:///a.csv' AS row ";
        RunOptions options = RunOptions.served(folder);
        assertThat(test.rows(
                        load + "WITH row.k AS k ORDER BY k DESC RETURN k, linenumber(), COLLECT { RETURN file() }",
                        Map.of(),
                        options))
                .containsExactly(List.of("y", 3L, List.of("///a.csv")), List.of("x", 2L, List.of("///a.csv")));
        assertThat(test.rows(load + "WITH max(linenumber()) AS last RETURN last, linenumber()", Map.of(), options))
                .containsExactly(Arrays.asList(3L, null));
    }
}
