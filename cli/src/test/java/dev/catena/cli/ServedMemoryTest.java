package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Exit;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real server beside queries that would fill its heap, and in a heap that is filled all the same. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ServedMemoryTest extends CommandTestBase {
    private static final List<Integer> HEAPS = List.of(40, 64, 128, 256, 512);

    /** The first two fill the heap while they run, and the next three only when their one result is encoded. */
    private static final List<String> HOGS = List.of(
            "MATCH (a:K),(b:K),(c:K) RETURN a.s+b.s AS x ORDER BY x",
            "g.V().out().out().out().out().path().by('s').fold()",
            "g.V().hasLabel('K').out().out().fold()",
            "MATCH (a:K),(b:K),(c:K) RETURN collect(a)",
            "MATCH (a:K) WITH a.s AS s LIMIT 1 RETURN [n IN range(1, 200000) | s]",
            "g.V().out().out().out().out().path().by('s').toList()",
            "MATCH (a:K),(b:K),(c:K) RETURN count(DISTINCT a.s + b.s + c.s)");

    private Path directory;

    @BeforeEach
    void linkSixtyVertices() {
        directory = folder.resolve(store);
        try (CatenaGraph graph = open()) {
            List<Vertex> all = IntStream.range(100, 160)
                    .mapToObj(number -> graph.addVertex(T.label, "K", "s", number + "x".repeat(1997)))
                    .toList();
            all.forEach(from -> all.stream().filter(to -> to != from).forEach(to -> from.addEdge("E", to)));
            graph.tx().commit();
        }
    }

    @ParameterizedTest
    @CsvSource({"256, 0, true", "128, 1, false", "512, 1, true"})
    void aHogFailsAlone(int heapMegabytes, int hog, boolean overHttp) throws Exception {
        besideOthers(heapMegabytes, server -> assertRefused(server.ask(overHttp, HOGS.get(hog))));
    }

    @Test
    void everyHogFailsAloneOnEveryWayInWithTheSmallestHeap() throws Exception {
        besideOthers(HEAPS.get(0), server -> {
            for (String hog : HOGS) {
                assertRefused(server.ask(true, hog));
                assertRefused(server.ask(false, hog));
            }
            assertRefused(server.send("POST", "/gremlin", Map.of("gremlin", HOGS.get(2))));
            String longRows = "MATCH (a:K),(b:K),(c:K) RETURN a.s + b.s + c.s";
            assertRefused(server.send(
                    "POST",
                    "/workbench/api/query",
                    Map.of("query", longRows, "language", "cypher", "mode", "run", "limit", 10_000)));
            assertRefused(server.ask(true, "g.inject([" + "1,".repeat(200_000) + "1])"));
            assertThat(server.send(
                                    "POST",
                                    "/query",
                                    Map.of(
                                            "query",
                                            "RETURN 1",
                                            "parameters",
                                            Map.of("p", Collections.nCopies(700_000, Map.of()))))
                            .code())
                    .isEqualTo("limit");
            run("query", "--url", server.url, HOGS.get(0)).failed(Exit.QUERY, "catena.query.bytes");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv"})
    void theCommandNamesTheSettingToo(String format) {
        for (String hog : HOGS) {
            onStore("query", "--set", "query.bytes=8m", "--set", "query.spillBytes=8m", "--format", format, hog)
                    .failed(Exit.QUERY, "catena.query.bytes");
        }
        // A table streams these, but CSV's header needs them all.
        Outcome maps = onStore("query", "--set", "query.bytes=1m", "--format", format, "g.V().out().valueMap()");
        if (format.equals("csv")) {
            maps.failed(Exit.QUERY, "catena.query.bytes");
        } else {
            assertThat(maps.succeeded().out()).hasLineCount(2 + 60 * 59);
        }
    }

    @Test
    void aRegularExpressionStopsAtItsTimeOutACancelAndSigterm() throws Exception {
        String endless = "g.V().has('s', regex('^(.*a){20}$'))";
        json("CREATE (:R {s: '" + "a".repeat(60) + "!'})");
        try (ServerProcess server = new ServerProcess(Main.class, directory, 128)) {
            assertThat(server.send("POST", "/query", Map.of("query", endless, "timeoutMillis", 300))
                            .code())
                    .isEqualTo("timeout");
            for (String ending : List.of("cancelled", "stopping")) {
                CompletableFuture<ServerProcess.Reply> running = CompletableFuture.supplyAsync(
                        () -> server.send("POST", "/query", Map.of("query", endless, "id", ending, "timeoutMillis", 0)),
                        work -> new Thread(work).start());
                server.await(
                        "it runs",
                        () -> server.send("GET", "/queries", Map.of()).text().contains(ending));
                if (ending.equals("cancelled")) {
                    server.send("DELETE", "/queries/" + ending, Map.of());
                } else {
                    server.stop();
                }
                assertThat(running.join().code()).isEqualTo(ending);
            }
        }
    }

    @Test
    void aServerWhoseHeapWasFullAnswersOrHasExited() throws Exception {
        fillTheHeap(HEAPS.get(0));
    }

    /** {@code -Dcatena.soak.runs} is their number. Every third has its heap filled from inside. */
    @Tag("soak")
    @ParameterizedTest
    @MethodSource("runs")
    void soak(int run) throws Exception {
        int heapMegabytes = HEAPS.get(run % HEAPS.size());
        if (run % 3 == 2) {
            fillTheHeap(heapMegabytes);
        } else {
            besideOthers(heapMegabytes, server -> assertRefused(server.ask(run % 2 == 0, HOGS.get(run % HOGS.size()))));
        }
    }

    static IntStream runs() {
        return IntStream.range(0, Integer.getInteger("catena.soak.runs", 30));
    }

    private static void assertRefused(ServerProcess.Reply reply) {
        assertThat(reply.code()).as(StringUtils.abbreviate(reply.text(), 500)).isEqualTo("limit");
        assertThat(reply.text()).contains("catena.query.bytes");
    }

    private void besideOthers(int heapMegabytes, Consumer<ServerProcess> hogs) throws Exception {
        try (ServerProcess server = new ServerProcess(Main.class, directory, heapMegabytes)) {
            Bystanders others = new Bystanders(server);
            Set<Long> beforeBackup;
            try (others) {
                others.awaitMoreWrites();
                hogs.accept(server);
                others.awaitMoreWrites();
                beforeBackup = others.acknowledged();
                run("backup", "--url", server.url, path("backup")).succeeded();
            }
            assertThat(others.failures()).isEmpty();
            server.stop();
            assertThat(server.output()).doesNotContain("OutOfMemoryError");
            assertWhole(others, beforeBackup);
        }
    }

    private void fillTheHeap(int heapMegabytes) throws Exception {
        try (ServerProcess server = new ServerProcess(HeapFiller.class, directory, heapMegabytes)) {
            Bystanders others = new Bystanders(server);
            try (others) {
                others.awaitMoreWrites();
                server.process.getOutputStream().write(1);
                server.process.getOutputStream().flush();
                server.await(
                        "the filling ends",
                        () -> !server.process.isAlive() || server.output().contains(HeapFiller.DONE));
                others.awaitMoreWrites();
            }
            server.await(
                    "it is well, or has exited",
                    () -> !server.process.isAlive()
                            || (server.send("GET", "/health", Map.of()).isOk()
                                    && server.ask(true, "CREATE (:After)").isOk()
                                    && server.ask(false, "g.addV('After')").isOk()));
            if (server.process.isAlive()) {
                run("backup", "--url", server.url, path("backup")).succeeded();
                server.stop();
            } else {
                assertThat(server.process.exitValue()).isEqualTo(Exit.UNEXPECTED.code());
                assertThat(server.output()).contains("The server has stopped, because");
                onStore("backup", path("backup")).succeeded();
            }
            assertWhole(others, others.acknowledged());
        }
    }

    private void assertWhole(Bystanders others, Set<Long> beforeBackup) {
        onStore("check").succeeded();
        others.assertStoredIn(directory, others.acknowledged());
        run("restore", "--db", path("restored"), path("backup")).succeeded();
        others.assertStoredIn(folder.resolve("restored"), beforeBackup);
    }
}
