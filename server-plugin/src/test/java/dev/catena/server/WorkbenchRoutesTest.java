package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.server.Http.Answer;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The workbench's side of the server, without a browser. */
class WorkbenchRoutesTest {
    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer();
        test.http.query("UNWIND range(1, 2000) AS n CREATE (:Item {n: n})");
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void servesThePageAndAllItNamesUnderAStrictPolicy() {
        Answer page = test.http.get("/");
        assertThat(page.header("content-type")).startsWith("text/html");
        assertThat(page.header("content-security-policy"))
                .contains("default-src 'none'", "script-src 'self';", "style-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(Pattern.compile("(?:src|href)=\"([^\"]*)\"")
                        .matcher(page.text())
                        .results())
                .hasSizeGreaterThan(10)
                .allSatisfy(
                        link -> assertThat(test.http.get("/" + link.group(1)).status())
                                .as(link.group(1))
                                .isEqualTo(200));
        assertThat(test.http.with("If-None-Match", page.header("etag")).get("/").status())
                .isEqualTo(304);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nothing.js",
                "editor",
                "..%2Fworkbench%2Fapp.js",
                "..%2Fdev%2Fcatena%2Fserver%2Fgremlin-server.yaml"
            })
    void servesNothingElse(String file) {
        assertThat(test.http.get("/workbench/" + file).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cypher|MATCH (n:Item) RETURN n", "gremlin|g.V().hasLabel('Item')"})
    void stopsReadingAtTheLastRowWanted(String language, String query) {
        JsonNode answer = ask(language, query, "run").json().get("answer");
        assertThat(answer.get("rows")).hasSize(5);
        assertThat(answer.get("more").asBoolean()).isTrue();
        assertThat(answer.get("records").asLong()).isBetween(5L, 100L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cypher|MATCH (:Item) CREATE (n:Copy) RETURN n|Copy",
                "gremlin|g.V().hasLabel('Item').addV('Twin')|Twin"
            })
    void writesEverythingWhateverIsShown(String language, String query, String label) {
        assertThat(ask(language, query, "run").json().at("/answer/rows")).hasSize(5);
        assertThat(test.committed(label)).isEqualTo(2000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cypher|CREATE (:Planned)|explain|200",
                "cypher|/* a note */ PROFILE CREATE (:Planned)|explain|200",
                "cypher|explain CREATE (:Planned)|run|200",
                "gremlin|g.addV('Planned')|explain|200",
                "gremlin|g.addV('Planned').profile()|explain|200",
                "gremlin|g.addV('Planned').explain();|run|200",
                "gremlin|g.addV('Planned').next()|explain|400",
                "gremlin|g.addV('Planned'); g.tx().commit(); g.V()|explain|400"
            })
    void explainingWritesNothing(String language, String query, String mode, int status) {
        Answer answer = ask(language, query, mode);
        assertThat(answer.status()).as(answer.text()).isEqualTo(status);
        assertThat(answer.json().at("/answer/plan/steps").isEmpty()).isEqualTo(status != 200);
        assertThat(test.committed("Planned")).isZero();
    }

    @Test
    void takesNoCommentForARequestOfAPlan() {
        assertThat(ask("gremlin", "g.inject(7) // .explain()", "run")
                        .json()
                        .at("/answer/rows/0/0")
                        .asInt())
                .isEqualTo(7);
        assertThat(ask("cypher", "// explain\nRETURN 7", "run")
                        .json()
                        .at("/answer/rows/0/0")
                        .asInt())
                .isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "groups|{}|\"id\" must be",
                "groups|{\"id\": \"nobody\"}|no vertex with the id nobody",
                "expand|{\"id\": 0, \"type\": \"T\", \"direction\": \"up\"}|\"direction\" must be one of [OUT, IN]",
                "expand|{\"id\": 0, \"type\": \"T\", \"limit\": 0}|\"limit\" must be from 1",
                "vertices|{\"ids\": 3}|\"ids\" must be a list",
                "query|{\"language\": \"cypher\"}|\"query\" must be"
            })
    void namesWhatIsWrongWithAQuestion(String question, String body, String reason) {
        Answer answer = test.http.post("/workbench/api/" + question, body);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.message()).contains(reason);
    }

    private static Answer ask(String language, String query, String mode) {
        return test.http.post(
                "/workbench/api/query", Map.of("language", language, "query", query, "mode", mode, "limit", 5));
    }
}
