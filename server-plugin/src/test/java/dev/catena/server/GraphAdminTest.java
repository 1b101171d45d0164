package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.Role;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Creating and dropping graphs, over HTTP and in Cypher. */
class GraphAdminTest {
    @TempDir
    Path folder;

    private TestServer start() {
        return new TestServer(
                Map.of(ServerOption.GRAPH_FOLDER, folder.resolve("graphs").toString(), ServerOption.MAX_GRAPHS, 3));
    }

    private static Http.Answer put(Http http, String name) {
        return http.send("PUT", "/db/" + name, "").join();
    }

    private static String on(TestServer test, String graph, String query) {
        return test.http.post("/query", Map.of("graph", graph, "query", query)).text();
    }

    @Test
    void aGraphOutlastsARestartUntilItIsDropped() {
        try (TestServer test = start()) {
            assertThat(put(test.http, "Hotels").text()).isEqualTo("{\"created\":\"hotels\"}");
            assertThat(put(test.http, "hotels").status()).isEqualTo(409);
            on(test, "hotels", "CREATE (:Hotel)");
            // Clients that name no graph go on as before.
            assertThat(test.http.query("g.V().count()").text()).contains("[[0]]");
            assertThat(test.run("g.V().count()")).containsExactly(0L);
        }
        try (TestServer test = start()) {
            assertThat(TestServer.run(test.client().alias("ghotels"), "g.V().label()"))
                    .containsExactly("Hotel");
            assertThat(test.http.get("/metrics").text()).contains("catena_commits_total{graph=\"hotels\"}");
            assertThat(test.http.delete("/db/hotels").status()).isEqualTo(200);
            assertThat(test.http.delete("/db/hotels").status()).isEqualTo(404);
            assertThat(on(test, "hotels", "RETURN 1")).contains("not_found");
            assertThat(test.http.get("/health").status()).isEqualTo(200);
            assertThat(folder.resolve("graphs")).isEmptyDirectory();
        }
    }

    @Test
    void cypherDoesTheSame() {
        try (TestServer test = start()) {
            assertThat(test.http
                            .post(
                                    "/query",
                                    Map.of("query", "CREATE DATABASE $name", "parameters", Map.of("name", "a-b")))
                            .text())
                    .contains("\"systemUpdates\":1");
            on(test, "a-b", "CREATE ()");
            assertThat(test.http.query("CREATE DATABASE `A-B`").message()).contains("already");
            assertThat(test.http
                            .query("USE system CREATE DATABASE `a-b` IF NOT EXISTS WAIT 5 SECONDS")
                            .text())
                    .contains("CaughtUp")
                    .doesNotContain("systemUpdates");
            assertThat(on(test, "a-b", "g.V().count()")).contains("[[1]]");
            assertThat(on(test, "a-b", "CREATE OR REPLACE DATABASE `a-b`")).contains("systemUpdates");
            assertThat(on(test, "a-b", "g.V().count()")).contains("[[0]]");
            assertThat(on(test, "a-b", "DROP DATABASE `a-b` DESTROY DATA WAIT")).contains("CaughtUp");
            assertThat(test.http.query("DROP DATABASE `a-b`").message()).contains("no graph");
            assertThat(test.http.query("DROP DATABASE `a-b` IF EXISTS").status())
                    .isEqualTo(200);
            assertThat(test.http.query("EXPLAIN DROP DATABASE x").message()).contains("no plan");
            assertThat(test.http
                            .query("CREATE database = (:A)-[:T]->(:B) RETURN length(database)")
                            .text())
                    .contains("[[1]]");
            assertThat(test.http
                            .get("/gremlin?gremlin=g.call('cypher').with('query','CREATE%20DATABASE%20x')")
                            .status())
                    .isIn(400, 403);
            assertThat(test.http.query("SHOW DATABASES YIELD name").text()).contains("[[\"graph\"]]");
        }
    }

    @Test
    void anAnswerSaysThatAGraphWasCreatedOrDropped() {
        try (TestServer test = start()) {
            assertThat(inTheWorkbench(test, "CREATE DATABASE x")).contains("\"wrote\":true");
            assertThat(inTheWorkbench(test, "CREATE DATABASE x IF NOT EXISTS")).contains("\"wrote\":false");
            assertThat(inTheWorkbench(test, "DROP DATABASE x")).contains("\"wrote\":true");
            String createAndFail = "g.call('cypher').with('query', 'CREATE DATABASE y').iterate(); g.inject(1).fail()";
            assertThat(test.http.query(createAndFail).text()).contains("\"partlyCommitted\":true");
        }
    }

    private static String inTheWorkbench(TestServer test, String query) {
        Map<String, Object> request = Map.of("language", "cypher", "query", query, "mode", "run", "limit", 1);
        return test.http.post("/workbench/api/query", request).text();
    }

    @Test
    void droppingEndsWhatRunsOnTheGraph() throws Exception {
        try (TestServer test = start()) {
            put(test.http, "x");
            Client session = test.cluster(builder -> {}).connect("session").alias("gx");
            TestServer.run(session, "g.addV('half')");
            CompletableFuture<Http.Answer> endless =
                    test.http.send("POST", "/query", Map.of("graph", "x", "query", TestServer.ENDLESS));
            TestServer.await("it runs", () -> test.http.get("/queries").text().contains("repeat"));
            assertThat(test.http.query("CREATE OR REPLACE DATABASE x").status()).isEqualTo(200);
            assertThat(endless.join().message()).contains("'x' was dropped");
            assertThat(TestServer.codeOf(TestServer.refusal(() -> TestServer.run(session, "g.addV('rest')"))))
                    .isEqualTo("transaction_lost");
            assertThat(on(test, "x", "g.V().count()")).contains("[[0]]");
        }
    }

    @Test
    void onlyAnAdminMay() throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(
                users,
                Arrays.stream(Role.values())
                        .map(role ->
                                new UsersFile.Account(new User(role.toString(), role), PasswordHash.of("secret", 1)))
                        .toList());
        try (TestServer test = new TestServer(Map.of(ServerOption.USERS, users.toString()))) {
            assertThat(put(test.http.as("admin", "secret"), "x").status()).isEqualTo(200);
            for (String user : List.of("read-only", "read-write")) {
                Http http = test.http.as(user, "secret");
                assertThat(List.of(
                                put(http, "y"),
                                http.delete("/db/x"),
                                http.query("CREATE DATABASE y"),
                                http.query("DROP DATABASE x")))
                        .allMatch(answer -> answer.status() == 403);
            }
            assertThat(test.http
                            .as("read-only", "secret")
                            .post("/db/x/import", "")
                            .status())
                    .isEqualTo(403);
            assertThat(test.http.as("admin", "secret").get("/whoami").json().get("graphs"))
                    .hasToString("[\"graph\",\"x\"]");
        }
    }

    @Test
    void namesAndNumbersAreLimited() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("graphs/notes")).resolve("mine.txt"), "kept");
        try (TestServer test = start()) {
            for (String name : List.of(
                    "..%2Fout",
                    ".hidden", "a%20b", "x.", "x.properties", "x".repeat(64), "system", "g", "raph", "notes")) {
                assertThat(put(test.http, name).status()).as(name).isEqualTo(400);
            }
            assertThat(put(test.http, "neo4j").status()).isEqualTo(409);
            assertThat(test.http.delete("/db/graph").message()).contains("in the server's settings");
            assertThat(test.http.delete("/db/notes").status()).isEqualTo(404);
            List.of("a", "b", "c").forEach(name -> put(test.http, name));
            assertThat(put(test.http, "d").message()).contains("maxGraphs");
            assertThat(folder.resolve("graphs").toFile().list()).containsExactlyInAnyOrder("a", "b", "c", "notes");
        }
    }

    @Test
    void aFolderOfBackupsDoesNotBecomeAGraphThatADropWouldDelete() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("graphs/backups")).resolve("catena-monday.zip"), "kept");
        Files.createFile(
                Files.createDirectories(folder.resolve("graphs/killed")).resolve("catena.pages.new"));
        try (TestServer test = start()) {
            assertThat(put(test.http, "backups").message()).contains("something else");
            assertThat(put(test.http, "killed").status()).isEqualTo(200);
        }
    }

    @Test
    void aStorePutInTheFolderIsServedWithItsOwnSettings() throws IOException {
        Path halfDropped = Files.createDirectories(folder.resolve("graphs/.dropped-1"));
        Files.writeString(halfDropped.resolve("catena.pages"), "");
        try (TestServer test = start()) {
            assertThat(halfDropped).doesNotExist();
            try (CatenaGraph loaded = CatenaGraph.open(folder.resolve("graphs/big"))) {
                loaded.inTransaction(g -> g.addV("Loaded").next());
            }
            Files.writeString(folder.resolve("graphs/big.properties"), "catena.cache.bytes=3m");
            put(test.http, "big");
            assertThat(on(test, "big", "g.V().label()")).contains("Loaded");
            assertThat(on(test, "big", "SHOW SETTING 'catena.cache.bytes' YIELD value"))
                    .contains(String.valueOf(3 << 20));
        }
    }

    @Test
    void aServerWithAStoreMakesNoGraphThatARestartWouldLose() {
        try (TestServer test = new TestServer(CatenaGraph.open(folder), settings -> {})) {
            assertThat(put(test.http, "x").message()).contains("--graphs DIR");
        }
    }

    @Test
    void theLogNamesAGraphThatHasAFault() throws Exception {
        PrintStream standard = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (TestServer test = new TestServer()) {
            put(test.http, "hotels");
            System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
            test.server.endpoint().service().graphs().named("hotels").graph().close();
            TestServer.await(
                    "it is logged", () -> log.toString(StandardCharsets.UTF_8).contains("Graph 'hotels' has a fault"));
        } finally {
            System.setErr(standard);
        }
    }

    @Test
    void aListedTransactionNamesItsProtocol() throws Exception {
        try (TestServer test = new TestServer()) {
            String query = "SHOW TRANSACTIONS YIELD protocol";
            assertThat(test.http.query(query).text()).contains("[[\"http\"]]");
            TestServer.await("it is over", () -> test.runningQueries() == 0);
            assertThat(test.run("g.call('cypher').with('query', '" + query + "')"))
                    .containsExactly(Map.of("protocol", "websocket"));
        }
    }
}
