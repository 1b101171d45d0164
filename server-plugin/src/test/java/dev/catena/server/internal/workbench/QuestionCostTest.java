package dev.catena.server.internal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.http.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the page asks costs the same on a large hub as on a small one. */
class QuestionCostTest {
    private static final int SMALL = 110;
    private static final int LARGE = 3 * DegreeSurvey.SAMPLE_VERTICES;

    private static CatenaGraph graph;
    private static GraphAccess access;

    private record Measured(JsonNode answer, long records) {}

    /** Every third leaf has a second edge, in step with the stretches that a sample is taken from. */
    @BeforeAll
    static void build() {
        graph = CatenaGraph.open();
        access = GraphAccess.of(graph);
        Vertex small = graph.addVertex(T.id, "small");
        Vertex large = graph.addVertex(T.id, "large");
        for (int index = 0; index < LARGE; index++) {
            Vertex leaf = graph.addVertex(T.label, "Leaf", "n", index);
            large.addEdge("TO", leaf);
            if (index % 3 == 0) {
                (index < 3 * SMALL ? small : large).addEdge("TO", leaf);
            }
        }
        large.addEdge("KNOWS", small);
        small.addEdge("KNOWS", large);
        graph.tx().commit();
    }

    @AfterAll
    static void close() {
        graph.close();
    }

    @Test
    void groupsAndPages() throws IOException {
        List<Long> costs = new ArrayList<>();
        for (String hub : List.of("small", "large")) {
            Fields fields = fields(Map.of("id", hub, "type", "TO", "direction", "OUT", "limit", 25L));
            costs.add(measure(() -> new Explorer(access).groups(fields)).records
                    + measure(() -> new Explorer(access).expand(fields)).records);
        }
        assertThat(costs.get(1)).isLessThanOrEqualTo(costs.get(0)).isLessThan(25 * 25);
    }

    @Test
    void pagesHoldEachEdgeOnce() throws IOException {
        Set<String> seen = new HashSet<>();
        Map<String, Object> question = new HashMap<>(Map.of("id", "small", "type", "TO", "limit", 25L));
        do {
            JsonNode page = measure(() -> new Explorer(access).expand(fields(question))).answer;
            assertThat(page.get("vertices")).hasSameSizeAs(page.get("edges"));
            page.get("edges")
                    .forEach(edge ->
                            assertThat(seen.add(edge.get("id").asText())).isTrue());
            question.put("cursor", page.get("cursor").textValue());
        } while (question.get("cursor") != null);
        assertThat(seen).hasSize(SMALL);
    }

    @Test
    void edgesAmongHubs() throws IOException {
        Fields fields = fields(Map.of("ids", List.of("small", "large", "gone"), "connect", true));
        Measured among = measure(() -> new Explorer(access).vertices(fields));
        assertThat(among.answer.get("edges").findValuesAsText("type")).containsExactly("KNOWS", "KNOWS");
        assertThat(among.answer.at("/vertices/0/degree").asInt()).isEqualTo(SMALL + 2);
        assertThat(among.answer.get("vertices")).hasSize(2);
        assertThat(among.records).isLessThan(100);
    }

    @Test
    void schema() throws IOException {
        Measured schema = measure(() -> new SchemaSummary(access).describe());
        assertThat(schema.answer.at("/labels/0/count").asInt()).isEqualTo(LARGE);
        assertThat(schema.answer.at("/labels/0/keys").toString()).isEqualTo("[\"n\"]");
        assertThat(schema.records).isLessThan(50);
    }

    @Test
    void degreesAreSampledButHubsAreNot() throws IOException {
        JsonNode survey = measure(() -> new DegreeSurvey(access).describe()).answer;
        assertThat(survey.get("sampled").asInt()).isBetween(LARGE / 3 - 10, LARGE / 3 + 10);
        assertThat(survey.get("hubs")).hasSize(2);
        assertThat(survey.at("/hubs/0/vertex/id").asText()).isEqualTo("large");
        assertThat(survey.at("/hubs/1/out").asInt()).isEqualTo(SMALL + 1);
        assertThat(survey.at("/buckets/1/vertices").asInt()).isBetween(39_000, 41_000);
        assertThat(survey.at("/buckets/2/vertices").asInt()).isBetween(19_000, 21_000);
        assertThat(survey.at("/buckets/2/estimated").asBoolean()).isTrue();
        assertThat(survey.at("/buckets/7/vertices").asInt()).isEqualTo(1);
        assertThat(survey.at("/buckets/7/estimated").asBoolean()).isFalse();
    }

    private static Fields fields(Map<String, Object> members) {
        return new Fields(new Json(members));
    }

    private static Measured measure(Supplier<Object> question) throws IOException {
        try {
            byte[] answer = Json.bytes(question.get());
            return new Measured(
                    new ObjectMapper().readTree(answer), access.transaction().recordsRead());
        } finally {
            graph.tx().rollback();
        }
    }
}
