package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes under /db/{graph}/node. */
class NodeRoutesTest {
    private static final int FANS = 250;

    private static TestServer test;
    private static Vertex ada;
    private static Vertex bo;

    @BeforeAll
    static void start() {
        test = new TestServer();
        test.graph.inTransaction(g -> {
            for (String index : List.of("User.name", "Item.number", "Book.isbn", "Book.title")) {
                String[] parts = index.split("\\.");
                g.call("catena.index.create", Map.of("label", parts[0], "key", parts[1], "unique", true))
                        .iterate();
            }
            ada = user(g, "ada");
            bo = user(g, "bo");
            ada.addEdge("KNOWS", bo, "since", 2001);
            ada.addEdge("KNOWS", bo);
            ada.addEdge("LIKES", bo);
            bo.addEdge("OWES", ada);
            ada.addEdge("LIKES", ada);
            for (int fan = 0; fan < FANS; fan++) {
                Vertex follower = user(g, "fan" + fan);
                follower.addEdge("FOLLOWS", ada);
                ada.addEdge("THANKS", follower);
            }
            List.of("degree", "connected", "a/b c+é&", "42").forEach(name -> user(g, name));
            List.of(7, "007", 2.5)
                    .forEach(number -> g.addV("Item").property("number", number).iterate());
            g.addV("Book")
                    .property("isbn", 1)
                    .property("title", "T")
                    .addE("BY")
                    .to(ada)
                    .iterate();
            return g.addV("Unindexed").next();
        });
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void connectedGivesEachRelationshipWithBothEnds() {
        JsonNode since = get("User/ada/connected/User/bo/out/KNOWS").json().findParent("since");
        assertThat(since.toString()).isEqualTo("{\"since\":2001}");
        JsonNode owes = get("User/ada/connected/User/bo/in").json().get(0);
        assertThat(List.of(
                        owes.get("type").asText(),
                        owes.get("start").asLong(),
                        owes.get("end").asLong()))
                .isEqualTo(List.of("OWES", bo.id(), ada.id()));
    }

    @ParameterizedTest
    @CsvSource({
        "'', 4",
        "/all, 4",
        "/OUT, 3",
        "/In, 1",
        "/out/KNOWS, 2",
        "/all/LIKES&OWES, 2",
        "/all/LIKES%26OWES, 2",
        "/in/NONE, 0"
    })
    void connectedTakesADirectionAndTypesByKeyAndById(String options, int count) {
        assertThat(get("User/ada/connected/User/bo" + options).json()).hasSize(count);
        assertThat(get(ada.id() + "/connected/" + bo.id() + options).json()).hasSize(count);
    }

    @ParameterizedTest
    @CsvSource({"'', 4", "/IN, 3", "/out, 1", "/in/KNOWS, 2", "/all/LIKES%26OWES, 2", "/out/KNOWS, 0"})
    void degreeTakesTheSameOptions(String options, int degree) {
        assertThat(get("User/bo/degree" + options).text()).isEqualTo("{\"degree\":" + degree + "}");
        assertThat(get(bo.id() + "/degree" + options).json().get("degree").asInt())
                .isEqualTo(degree);
    }

    @ParameterizedTest
    @CsvSource({
        "User/degree, degree",
        "User/connected, connected",
        "User/a%2Fb%20c+%C3%A9&, a/b c+é&",
        "User/42, 42",
        "Item/7, 7",
        "Item/7.0, 7",
        "Item/007, 007",
        "Item/2.5, 2.5",
        "Book/T?key=title, 1",
        "Book/1?key=isbn, 1"
    })
    void aKeyIsTextOrANumber(String path, String firstValue) {
        assertThat(get(path).json().get("properties").elements().next().asText())
                .isEqualTo(firstValue);
    }

    @Test
    void aKeyMayBeAWordOfTheRoutes() {
        assertThat(get("User/connected/connected/User/degree").text()).isEqualTo("[]");
        assertThat(get("User/degree/degree").text()).isEqualTo("{\"degree\":0}");
    }

    @Test
    void eachEndMayChooseItsIndex() {
        assertThat(get("Book/T/connected/User/ada?key=title").json()).hasSize(1);
        assertThat(get("User/ada/connected/Book/1?key2=isbn").json()).hasSize(1);
        assertThat(get("User/ada/connected/Book/1?key=isbn").json()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "User/nobody, 404, nobody",
        "Ghost/x, 404, Ghost",
        "999999/degree, 404, 999999",
        "Item/07, 404, 07",
        "User/ada/connected/User/nobody, 404, nobody",
        "User/ada/connected/User/bo/sideways, 400, sideways",
        "User/ada/degree/both, 400, both",
        "Book/T, 400, ?key=",
        "User/ada?key=age, 400, age",
        "Unindexed/x, 400, no unique index",
        "User/ada/neighbors?limit=0, 400, limit",
        "User/ada/neighbors?cursor=1-2, 400, cursor",
        "User/ada/relationships?cursor=x, 400, cursor"
    })
    void aMistakeHasAStatusAndAReason(String path, int status, String reason) {
        Http.Answer answer = get(path);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.message()).contains(reason);
    }

    @Test
    void anUnknownGraphIsNotFound() {
        assertThat(test.http.get("/db/other/node/1").status()).isEqualTo(404);
    }

    @Test
    void pagesHoldEverythingOnce() {
        assertThat(pages("User/ada/relationships", "relationships", 64))
                .hasSize(2 * FANS + 6)
                .doesNotHaveDuplicates();
        assertThat(pages("User/ada/neighbors", "neighbors", 64))
                .hasSize(FANS + 3)
                .doesNotHaveDuplicates();
        assertThat(pages("User/ada/neighbors/in/FOLLOWS&OWES", "neighbors", 251))
                .hasSize(FANS + 1);
        assertThat(pages("User/ada/neighbors/out/KNOWS&LIKES", "neighbors", 1)).containsExactly(ada.id(), bo.id());
        assertThat(pages(bo.id() + "/neighbors", "neighbors", 1)).containsExactly(ada.id());
    }

    private static List<Object> pages(String path, String member, int limit) {
        List<Object> ids = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = get(path + "?limit=" + limit + "&cursor=" + cursor).json();
            assertThat(page.get(member).size()).isBetween(1, limit);
            page.get(member).forEach(item -> ids.add(item.get("id").asLong()));
            cursor = page.get("cursor").textValue();
        }
        return ids;
    }

    private static Vertex user(GraphTraversalSource g, String name) {
        return g.addV("User").property("name", name).next();
    }

    private static Http.Answer get(String path) {
        return test.http.get("/db/graph/node/" + path);
    }
}
