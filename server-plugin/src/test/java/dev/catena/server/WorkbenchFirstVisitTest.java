package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoMapper;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoReader;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.shaded.kryo.serializers.JavaSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What a browser shows first: the sign-in form, an empty store, or the tour. */
class WorkbenchFirstVisitTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String PASSWORD = "pass:wörd";

    @Test
    void signsInAndOut(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(users, List.of(new UsersFile.Account(new User("ada", true), PasswordHash.of(PASSWORD, 1))));
        try (TestServer test = new TestServer(Map.of(ServerOption.USERS, users.toString()))) {
            test.graph.inTransaction(g -> g.addV("Secret").next());
            BROWSER.open(test);
            BROWSER.type("ada", Keys.TAB, "wrong", Keys.ENTER);
            assertThat(BROWSER.text("#sign-in-problem")).containsIgnoringCase("password");
            assertThat(BROWSER.text("body")).doesNotContain("Secret");

            BROWSER.type(PASSWORD, Keys.ENTER);
            BROWSER.awaitText("#schema", "Secret");
            assertThat(BROWSER.text("#user")).isEqualTo("ada (read-only)");
            BROWSER.run("CREATE (:Secret)");
            assertThat(BROWSER.text("#message .problem")).containsIgnoringCase("read");
            assertThat(test.committed("Secret")).isEqualTo(1);
            assertThat(BROWSER.<String>script(
                            "return Object.keys({...localStorage, ...sessionStorage}) + document.cookie"))
                    .isEqualTo("catena.history.ada");

            BROWSER.click("#sign-out");
            BROWSER.find("#sign-in[open]");
            assertThat(BROWSER.text("body")).doesNotContain("Secret");
        }
    }

    @Test
    void saysHowToFillAnEmptyStore() {
        try (TestServer test = new TestServer()) {
            BROWSER.open(test);
            assertThat(BROWSER.text(".welcome")).contains("empty", "bin/catena import", "--demo");
            assertThat(BROWSER.shows("#tour-tab")).isFalse();
            BROWSER.click(".welcome button");
            BROWSER.click("#run");
            BROWSER.awaitText("#graph-note", "2 vertices, 1 edge");
            assertThat(BROWSER.text("#summary")).contains("nodes created: 2");
            BROWSER.awaitText("#schema", "Person");
            assertThat(test.committed("Person")).isEqualTo(2);
        }
    }

    @Test
    void everyStopOfTheTourHasSomethingToShow() throws IOException {
        try (TestServer test = new TestServer(airRoutes(), settings -> {})) {
            BROWSER.open(test);
            assertThat(BROWSER.texts(".stop")).hasSize(6);
            BROWSER.click(".welcome button", "Start the tour");
            BROWSER.awaitText("#graph-note", "14 vertices, 20 edges");
            visit("Open a hub");
            assertThat(BROWSER.text("#lesson")).startsWith("Frankfurt has");
            assertThat(BROWSER.texts(".group .degree")).containsExactly("310", "310", "2");
            visit("Ask in Gremlin");
            BROWSER.awaitText("#legend", "route");
            assertThat(BROWSER.<List<String>>drawn("picture.nodes().map(node => node.data('caption'))"))
                    .contains("AUS", "SYD");
            visit("Rank the busiest");
            assertThat(BROWSER.text("#table tbody tr")).isEqualTo("FRA Frankfurt 310");
            visit("Find the fewest flights");
            BROWSER.awaitText("#legend", "route");
            assertThat(BROWSER.<List<String>>drawn("picture.nodes().map(node => node.data('caption'))"))
                    .contains("LYR", "IPC");
            visit("Read a plan");
            assertThat(BROWSER.text("#plan .anchor")).contains("IndexSeek", "WLG");
        }
    }

    private static void visit(String title) {
        BROWSER.click(".stop", title);
        BROWSER.awaitResult();
    }

    private static CatenaGraph airRoutes() throws IOException {
        CatenaGraph graph = CatenaGraph.open();
        // Gryo's own serializer for this class would need --add-opens.
        GryoMapper.Builder mapper = GryoMapper.build().addCustom(AtomicLong.class, new JavaSerializer());
        try (InputStream file = TinkerFactory.class.getResourceAsStream("air-routes.kryo")) {
            GryoReader.build().mapper(mapper.create()).create().readGraph(file, graph);
        }
        graph.inTransaction(
                g -> g.call("catena.index.create", Map.of("label", "airport", "key", "code", "unique", true))
                        .toList());
        return graph;
    }
}
