package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each graph holds one vertex, whose label is the graph's name. {@code gx} is also the source of {@code x}. */
class SeveralGraphsTest {
    private static TestServer test;

    @BeforeAll
    static void start() {
        Map<String, CatenaGraph> graphs = new HashMap<>();
        for (String name : List.of("graph", "x", "gx")) {
            graphs.put(name, CatenaGraph.open());
            graphs.get(name).inTransaction(g -> g.addV(name).next());
        }
        test = new TestServer(graphs, settings -> {});
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/query", "/cypher", "/workbench/api/query"})
    void aRouteTakesNoGraphUnasked(String route) {
        Map<String, Object> body = new HashMap<>(
                Map.of("query", "MATCH (n) RETURN labels(n)", "language", "cypher", "mode", "run", "limit", 5));
        Http.Answer unnamed = test.http.post(route, body);
        assertThat(unnamed.status()).isEqualTo(400);
        assertThat(unnamed.message()).contains("[graph, gx, x]");
        for (String name : List.of("graph", "x", "gx")) {
            body.put("graph", name);
            assertThat(test.http.post(route, body).text()).contains("[\"" + name + "\"]");
        }
    }

    @Test
    void anAliasIsASourceBeforeItIsAGraph() {
        Map.of("g", "graph", "gx", "x", "ggx", "gx", "x", "x")
                .forEach((source, graph) -> assertThat(
                                TestServer.run(test.client().alias(source), "g.V().label()"))
                        .containsExactly(graph));
    }

    @Test
    void theGremlinRouteHeedsAGraphsName() {
        assertThat(test.http
                        .post("/gremlin", Map.of("gremlin", "g.V().label()", "graph", "gx"))
                        .text())
                .contains("[\"gx\"]");
        assertThat(test.http.get("/gremlin?gremlin=g.V().label()&graph=x").text())
                .contains("[\"x\"]");
        assertThat(test.http
                        .get("/gremlin?gremlin=g.V().label()&graph=x&aliases.g=g")
                        .status())
                .isEqualTo(400);
    }
}
