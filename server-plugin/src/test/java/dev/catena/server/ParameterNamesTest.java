package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.process.traversal.Bindings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A parameter gives its value or an error that names it, whichever of the grammar's words it is called. */
class ParameterNamesTest {
    private static final List<String> WORDS = IntStream.rangeClosed(1, GremlinLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(GremlinLexer.VOCABULARY::getLiteralName)
            .filter(literal -> literal != null && literal.matches("'[a-zA-Z_]\\w*'"))
            .map(literal -> literal.substring(1, literal.length() - 1))
            .toList();

    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer();
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    private static String clash(String word) {
        return "'" + word + "' is both a parameter and a word of Gremlin";
    }

    private static String post(String path, String query, Map<String, ?> parameters) {
        return test.http
                .post(path, Map.of("query", query, "parameters", parameters))
                .text();
    }

    @Test
    void everyWordIsRefusedInGremlinAndIsAParameterInCypher() {
        assertThat(WORDS).contains("from", "to", "id", "label", "key", "value", "limit", "desc", "null");
        StringBuilder all = new StringBuilder("UNWIND [0");
        for (String word : WORDS) {
            assertThat(post("/query", "g.addV('W').property('v', " + word + ")", Map.of(word, "x")))
                    .contains("column 27", clash(word));
            all.append(", $").append(word);
        }
        assertThat(test.committed("W")).isZero();
        Map<String, Integer> ones = WORDS.stream().collect(Collectors.toMap(word -> word, word -> 1));
        assertThat(post("/cypher", all + "] AS x RETURN sum(x)", ones)).contains("[[" + WORDS.size() + "]]");
        assertThat(test.run("g.call('cypher', [query: 'RETURN $from + $id + $m.label AS n',"
                        + " parameters: [from: 1, id: 2, m: [label: 4]]]).select('n')"))
                .containsExactly(7L);
    }

    @Test
    void inEveryPlaceThatAValueCanHave() {
        for (String script : List.of(
                "g.V(id)",
                "g.V().has(id, 1)",
                "g.V().has('k', within(1, id))",
                "g.inject([1, id])",
                "g.inject({id})",
                "g.inject([k: id])",
                "g.inject([(id): 1])",
                "g.V().values(other).is( // here\n id )",
                "g.call('cypher').with('parameters', [a: id])")) {
            assertThat(post("/query", script, Map.of("id", 1, "other", "k")))
                    .as(script)
                    .contains(clash("id"));
        }
    }

    @Test
    void stepsKeysTextAndQualifiedWordsDoNotClash() {
        String script =
                "g.inject([id: 'id']).select('id').limit(1).as('a').V().order().by(T.id).id().count().math('_ + 7')";
        assertThat(post("/query", script, Map.of("id", 1, "limit", 2, "g", 3, "T", 4)))
                .contains("[[7.0]]");
    }

    @Test
    void aScriptThatIsAlreadyCachedIsRefusedToo() {
        assertThat(post("/query", "g.inject(to)", Map.of())).contains("IN");
        assertThat(post("/query", "g.inject(to)", Map.of("to", "x"))).contains(clash("to"));
    }

    @Test
    void onEveryRoute() {
        String script = "g.inject(from)";
        Map<String, Object> values = Map.of("from", "FRA");
        assertThat(TestServer.refusal(
                        () -> test.client().submit(script, values).all().join()))
                .hasMessageContaining(clash("from"));
        assertThat(test.http
                        .post("/gremlin", Map.of("gremlin", script, "bindings", values))
                        .text())
                .contains(clash("from"));
        assertThat(test.http
                        .get("/gremlin?gremlin=" + script + "&bindings.from=FRA")
                        .text())
                .contains(clash("from"));
        for (String mode : List.of("run", "explain", "profile")) {
            Map<String, Object> request =
                    Map.of("query", script, "language", "gremlin", "mode", mode, "limit", 5, "parameters", values);
            assertThat(test.http.post("/workbench/api/query", request).text()).contains(clash("from"));
        }
        assertThat(test.g()
                        .inject(1)
                        .constant(Bindings.instance().of("from", "FRA"))
                        .toList())
                .containsExactly("FRA");
    }
}
