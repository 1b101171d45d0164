package dev.catena.server;

import static dev.catena.server.TestServer.ENDLESS;
import static dev.catena.server.TestServer.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.server.Http.Answer;
import dev.catena.server.internal.config.ServerOption;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queries over HTTP, and watching them. */
class QueryRoutesTest {
    private static final String FAILS_LATE = "UNWIND range(20000, 0, -1) AS n RETURN n, 1 / n";

    @TempDir
    static Path staging;

    private static TestServer test;
    private static Http http;

    @BeforeAll
    static void start() {
        test = new TestServer(
                Map.of(ServerOption.SLOW_QUERY_MILLIS, 50, ServerOption.BACKUP_FOLDER, staging.toString()));
        http = test.http;
        test.graph.inTransaction(g -> g.addV("A::B")
                .property(T.id, "a")
                .property("name", "<é>\"")
                .addE("TO")
                .property(T.id, "e")
                .next());
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void cypherGivesColumnsAndRows() {
        Map<String, Object> request = Map.of(
                "query",
                "UNWIND $xs AS x RETURN x, duration('P1M') AS d, date('2020-01-02') AS on",
                "parameters",
                Map.of("xs", List.of(1, 2.0, "z")));
        assertThat(http.post("/cypher", request).text())
                .isEqualTo("{\"columns\":[\"x\",\"d\",\"on\"],\"rows\":[[1,\"P1M\",\"2020-01-02\"],"
                        + "[2.0,\"P1M\",\"2020-01-02\"],[\"z\",\"P1M\",\"2020-01-02\"]]}");
        assertThat(http.post("/cypher", Map.of("query", "MATCH (n:None) RETURN n"))
                        .text())
                .isEqualTo("{\"columns\":[\"n\"],\"rows\":[]}");
        assertThat(http.query("CREATE (:Made)").json().get("counts").toString()).contains(":1");
        assertThat(test.committed("Made")).isEqualTo(1);
    }

    @Test
    void elementsAreRecognisableAndNoMapCanPassForOne() {
        String node =
                "{\"@type\":\"node\",\"id\":\"a\",\"labels\":[\"A\",\"B\"],\"properties\":{\"name\":\"<é>\\\"\"}}";
        String edge =
                "{\"@type\":\"relationship\",\"id\":\"e\",\"type\":\"TO\",\"start\":\"a\",\"end\":\"a\",\"properties\":{}}";
        assertThat(only("g.V('a').outE().path()"))
                .isEqualTo("{\"@type\":\"path\",\"objects\":[" + node + "," + edge + "]}");
        assertThat(only("MATCH (n:A) RETURN n")).isEqualTo(node);
        assertThat(only("g.inject(['@type':'node'])"))
                .isEqualTo("{\"@type\":\"map\",\"entries\":[[\"@type\",\"node\"]]}");
        assertThat(only("g.inject(1, '1').groupCount().next()")).contains("[1,1]", "[\"1\",1]");
        assertThat(only("g.inject([NaN, 1.10M, null])")).isEqualTo("[\"NaN\",1.1,null]");
    }

    @Test
    void errorsHaveAPlaceInBothLanguages() {
        for (String query : List.of("g.V()\n  .oops()", "MATCH (n) RETURN\n   oops")) {
            Answer answer = http.query(query);
            assertThat(answer.status()).isEqualTo(400);
            assertThat(answer.message()).contains("oops");
            assertThat(List.of(
                            answer.json().path("line").asInt(),
                            answer.json().path("column").asInt()))
                    .containsExactly(2, 4);
        }
    }

    @Test
    void badBodiesAreExplained() {
        assertThat(http.post("/cypher", "{\"query\": ").message()).contains("not JSON at line 1");
        assertThat(http.post("/cypher", "[]").message()).contains("JSON object");
        assertThat(http.post("/cypher", "{}").message()).contains("\"query\"");
        assertThat(http.post("/cypher", Map.of("query", "RETURN 1", "parameters", 1))
                        .message())
                .contains("\"parameters\"");
        assertThat(http.post("/query", Map.of("query", "1", "language", "sql")).message())
                .contains("'sql'");
        assertThat(http.get("/cypher").status()).isEqualTo(405);
        assertThat(http.get("/nothing").status()).isEqualTo(404);
        assertThat(http.get("/gremlin").status()).isEqualTo(400);
    }

    @Test
    void aFailureInMidStreamCannotBeTakenForTheEnd() {
        JsonNode answer = http.query(FAILS_LATE).json();
        assertThat(answer.get("rows").size()).isBetween(1, 20_000);
        assertThat(answer.at("/error/code").asText()).isEqualTo("query");
        assertThatThrownBy(() -> http.post("/cypher", Map.of("query", FAILS_LATE)))
                .hasCauseInstanceOf(IOException.class);
    }

    @Test
    void tinkerPopsEndpointAnswersInTheFormatAsked() {
        Map<String, Object> request = Map.of("gremlin", "g.inject(x, 'b')", "bindings", Map.of("x", 1));
        assertThat(http.post("/gremlin", request).json().at("/result/data").toString())
                .isEqualTo("{\"@type\":\"g:List\",\"@value\":[{\"@type\":\"g:Int64\",\"@value\":1},\"b\"]}");
        assertThat(http.with("Accept", "application/vnd.gremlin-v3.0+json;types=false")
                        .post("/", request)
                        .json()
                        .at("/result/data")
                        .toString())
                .isEqualTo("[1,\"b\"]");
        assertThat(http.with("Accept", "text/plain").post("/gremlin", request).text())
                .isEqualTo("==>1\n==>b");
        assertThat(http.with("Accept", "text/xml").post("/gremlin", request).status())
                .isEqualTo(400);
        assertThat(http.get("/gremlin?gremlin=g.V(x).label()&bindings.x=a").text())
                .contains("A::B");
        assertThat(http.get("/gremlin?gremlin=g.addV()").status()).isEqualTo(403);
    }

    @Test
    void pipelinedRequestsAreAnsweredInOrder() throws IOException {
        try (RawSocket socket = new RawSocket(test.port())) {
            socket.post("/query", "{\"query\":\"" + ENDLESS + "\",\"timeoutMillis\":100}");
            socket.write("GET /health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
            assertThat(socket.readToEnd()).containsSubsequence("504", "timeout", "200 OK", "\"ok\"");
        }
    }

    @Test
    void aQueryIsListedCancelledByItsIdAndLoggedAsSlow() throws Exception {
        String query = "g.addV('Cancelled').repeat(identity()).until(is(secret))";
        CompletableFuture<Answer> running = http.send(
                "POST", "/query", Map.of("query", query, "id", "mine/1", "parameters", Map.of("secret", "hidden")));
        await(
                "it has run a while",
                () -> http.get("/queries").json().at("/0/elapsedMillis").asInt() > 50);
        assertThat(http.get("/queries").text()).contains("mine/1", query).doesNotContain("hidden");
        assertThat(http.delete("/queries/other").status()).isEqualTo(404);
        assertThat(http.delete("/queries/mine%2F1").text()).isEqualTo("{\"cancelled\":1}");
        assertThat(running.join().json().path("code").asText()).isEqualTo("cancelled");
        await("it is gone", () -> test.runningQueries() == 0);
        assertThat(test.committed("Cancelled")).isZero();
        assertThat(http.get("/slow-queries").json().get(0).toString()).contains("mine/1", "\"outcome\":\"cancelled\"");
    }

    @Test
    void aQueryStopsWhenItsClientLeaves() throws Exception {
        try (RawSocket plain = new RawSocket(test.port());
                RawSocket websocket = RawSocket.websocket(test.port())) {
            plain.post("/query", "{\"query\":\"" + ENDLESS + "\",\"timeoutMillis\":0}");
            websocket.submit(ENDLESS.replace("g.", "g.with('evaluationTimeout', 0)."), null);
            await("both run", () -> test.runningQueries() == 2);
        }
        await("both have stopped", () -> test.runningQueries() == 0);
    }

    @Test
    void metricsCountCommitsAndLatency() throws Exception {
        String commits = "catena_commits_total{graph=\"graph\"}";
        String queries = "catena_query_duration_seconds_count{language=\"gremlin\"}";
        http.query("g.inject(1)");
        await("it is counted", () -> test.runningQueries() == 0);
        double[] before = {metric(commits), metric(queries)};
        http.query("g.addV('Counted')");
        await("it is counted", () -> test.runningQueries() == 0);
        assertThat(metric(commits)).isEqualTo(before[0] + 1);
        assertThat(metric(queries))
                .isEqualTo(before[1] + 1)
                .isEqualTo(metric("catena_query_duration_seconds_bucket{language=\"gremlin\",le=\"+Inf\"}"));
        assertThat(http.get("/metrics").text().lines())
                .allMatch(
                        line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{(\\w+=\"[^\"]*\",?)+})? [\\d.]+(E-?\\d+)?"))
                .anyMatch(line -> line.startsWith("catena_conflicts_total"))
                .anyMatch(line -> line.startsWith("catena_cache_bytes"));
    }

    @Test
    void aBackupIsAStoreAndLeavesNothingBehind(@TempDir Path copy) throws Exception {
        try (ZipInputStream zip = new ZipInputStream(http.client()
                .send(http.request("POST", "/db/graph/backup", ""), HttpResponse.BodyHandlers.ofInputStream())
                .body())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, copy.resolve(entry.getName()));
            }
        }
        try (CatenaGraph restored = CatenaGraph.open(copy)) {
            assertThat(restored.traversal().V("a").out().values("name").toList())
                    .containsExactly("<é>\"");
        }
        await("the server is done", () -> test.runningQueries() == 0);
        assertThat(staging).isEmptyDirectory();
    }

    private static String only(String query) {
        return http.query(query).json().at("/rows/0/0").toString();
    }

    private static double metric(String name) {
        return http.get("/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }
}
