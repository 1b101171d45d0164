package dev.catena.server;

import static dev.catena.server.TestServer.codeOf;
import static dev.catena.server.TestServer.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No client runs code on the server or reaches its files, by any route. */
class SandboxTest {
    @TempDir
    static Path folder;

    private static TestServer test;
    private static Path marker;
    private static String groovy;

    @BeforeAll
    static void start() {
        // Even with Gremlin Server's own Groovy engine configured.
        test = new TestServer(settings -> settings.scriptEngines = new Settings().scriptEngines);
        marker = folder.resolve("written.json");
        groovy = "new File('" + marker + "').createNewFile()";
    }

    @AfterEach
    void nothingWasWritten() {
        assertThat(marker).doesNotExist();
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void groovyIsNotRun() {
        for (String script : List.of(groovy, "g.inject(1).map { " + groovy + " }", "g.inject(1); " + groovy)) {
            for (Client client : clients()) {
                assertThat(refusal(() -> TestServer.run(client, script)))
                        .hasMessageContaining("Groovy is switched off");
            }
            assertThat(test.http
                            .post("/gremlin", Map.of("gremlin", script, "language", "gremlin-groovy"))
                            .status())
                    .isEqualTo(400);
        }
        RequestOptions other = RequestOptions.build().language("groovy").create();
        assertThat(refusal(() -> test.client().submit(groovy, other).all().join()))
                .hasMessageContaining("'groovy'");
    }

    @Test
    void lambdasAreRefusedWhereverTheyStand() {
        GraphTraversalSource g = test.g();
        var lambda = __.filter(Lambda.predicate(groovy));
        assertThat(List.of(
                        g.inject(1).map(Lambda.function(groovy)),
                        g.inject(1).union(__.not(lambda.asAdmin().clone())),
                        g.withSack(Lambda.supplier(groovy)).inject(1).sack(),
                        g.withStrategies(SubgraphStrategy.build()
                                        .vertices(__.filter(Lambda.predicate(groovy)))
                                        .create())
                                .V()))
                .allSatisfy(traversal -> assertThat(refusal(traversal::toList)).hasMessageContaining("Lambdas"));
    }

    @Test
    void ioIsRefused() {
        String path = marker.toString();
        for (String script : List.of(
                "g.io('" + path + "').write()",
                "g.withoutStrategies(ReadOnlyStrategy). io // here\n ('" + path + "').write().iterate()",
                "g.inject(1).iterate(); g.io('" + path + "').read()")) {
            for (Client client : clients()) {
                assertThat(codeOf(refusal(() -> TestServer.run(client, script))))
                        .isEqualTo("forbidden");
            }
            assertThat(test.http.query(script).status()).isEqualTo(403);
            assertThat(test.http.post("/gremlin", Map.of("gremlin", script)).status())
                    .isEqualTo(403);
        }
        assertThat(codeOf(refusal(() -> test.g().io(path).write().iterate()))).isEqualTo("forbidden");
        assertThat(test.run("g.inject('io(x)', ['io': 1])")).hasSize(2);
    }

    @Test
    void loadCsvCannotReadTheServersFiles() throws IOException {
        Path file = Files.writeString(folder.resolve("private.csv"), "confidential");
        String query = "LOAD CSV FROM '" + file.toUri() + "' AS row RETURN row";
        assertThat(test.http.query(query).text()).contains("LOAD CSV").doesNotContain("confidential");
        assertThat(refusal(() -> test.g().call("cypher").with("query", query).toList()))
                .hasMessageContaining("LOAD CSV");
    }

    @Test
    void bytecodeReachesOnlyStepsAndNamesNoOtherClass() {
        Bytecode reflective = new Bytecode();
        reflective.addSource("withRemote", marker.toString());
        reflective.addStep("V");
        assertThat(refusal(
                        () -> test.client().alias("g").submit(reflective).all().join()))
                .hasMessageContaining("no step named withRemote");
        String script = "g.withStrategies(MatchAlgorithmStrategy(matchAlgorithm: %s)).inject(1)";
        assertThat(codeOf(refusal(() -> test.run(script.formatted("'java.lang.Object'")))))
                .isEqualTo("forbidden");
        assertThat(codeOf(refusal(() -> test.run(script.formatted("name"))))).isEqualTo("forbidden");
        assertThat(test.run(script.formatted(
                        "'org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep$GreedyMatchAlgorithm'")))
                .containsExactly(1);
    }

    private static List<Client> clients() {
        return List.of(
                test.client(),
                test.client().getCluster().connect(UUID.randomUUID().toString()));
    }
}
