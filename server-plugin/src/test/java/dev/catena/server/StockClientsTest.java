package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.ServerNote;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.server.channel.WebSocketChannelizer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unchanged clients against an unchanged Gremlin Server that has Catena's jars on its class path. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StockClientsTest {
    @TempDir
    static Path home;

    private static StockServer server;

    @BeforeAll
    static void start() throws Exception {
        server = StockServer.start(home, settings -> settings);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.7", "3.8"})
    void javaScriptDriver(String version) throws Exception {
        Path folder = Path.of("src/test/node").toAbsolutePath();
        assumeTrue(
                Files.exists(folder.resolve("node_modules/gremlin-" + version)),
                "Needs Node, and 'npm install' in server-plugin/src/test/node");
        Child node =
                Child.start(home, List.of("node", folder.resolve("driver.js").toString(), version, "" + server.port()));
        assertThat(node.finish()).contains(version + " binary passed", version + " json passed");
    }

    @Test
    void olderJavaDriver() throws Exception {
        assertThat(runAgainst("older-driver", "OlderDriver.java", server))
                .containsPattern("3\\.7\\.\\d GRAPHBINARY_V1 passed")
                .contains("GRAPHSON_V3 passed");
    }

    @Test
    void cypherForGremlinClient() throws Exception {
        assertThat(runAgainst("cypher-driver", "CypherClient.java", server))
                .contains("GRAPHBINARY_V1D0 passed", "GRAPHSON_V3D0 passed");
    }

    @Test
    void cypherProcessorUnderTinkerPopsOwnChannelizer(@TempDir Path otherHome) throws Exception {
        try (StockServer plain = StockServer.start(
                otherHome,
                settings -> settings.replace(
                        "channelizer: " + CatenaChannelizer.class.getName(),
                        "channelizer: " + WebSocketChannelizer.class.getName()))) {
            Cluster cluster = Cluster.build("localhost").port(plain.port()).create();
            RequestMessage create = RequestMessage.build("eval")
                    .processor("cypher")
                    .addArg("gremlin", "CREATE (:Plain {n: 7})")
                    .create();
            cluster.connect().submitAsync(create).join().all().join();
            assertThat(TestServer.traversal(cluster)
                            .V()
                            .hasLabel("Plain")
                            .values("n")
                            .toList())
                    .containsExactly(7L);
            cluster.closeAsync();
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void sigtermRollsSessionsBackAnswersWhatRunsAndClosesTheStore() throws Exception {
        Http http = new Http("http://localhost:" + server.port());
        assertThat(ServerNote.read(server.store()).map(ServerNote.Address::url)).contains(http.url());
        assertThat(http.query("g.addV('Kept')").status()).isEqualTo(200);
        try (RawSocket session = RawSocket.websocket(server.port())) {
            session.ask("g.addV('Undone')", "open");
            CompletableFuture<Http.Answer> running =
                    http.send("POST", "/query", Map.of("query", TestServer.ENDLESS, "timeoutMillis", 2000));
            TestServer.await(
                    "it runs",
                    () -> running.isDone() || !http.get("/queries").json().isEmpty());
            server.child().process().destroy();
            assertThat(running.join().json().path("code").asText()).isEqualTo("timeout");
            assertThat(server.child().finish()).contains("shutdown complete");
        }
        assertThat(server.store().resolve("server.url")).doesNotExist();
        try (CatenaGraph graph = CatenaGraph.open(server.store())) {
            assertThat(graph.traversal().V().hasLabel("Kept", "Undone").label().toList())
                    .containsExactly("Kept");
        }
    }

    /** Compiles and runs an application with the TinkerPop jars of its day, which the build has put in a folder. */
    private static String runAgainst(String jars, String source, StockServer target) throws Exception {
        String libraries = Arrays.stream(Child.CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar") && !entry.contains("tinkerpop"))
                .collect(Collectors.joining(File.pathSeparator));
        return Child.java(
                        home,
                        Path.of("target", jars).toAbsolutePath() + "/*" + File.pathSeparator + libraries,
                        Path.of("src/test/older-driver", source)
                                .toAbsolutePath()
                                .toString(),
                        String.valueOf(target.port()))
                .finish();
    }
}
