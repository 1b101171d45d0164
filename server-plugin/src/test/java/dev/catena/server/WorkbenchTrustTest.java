package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page says what was stored, shows the graph as it is now, and keeps each user's work from the next. */
class WorkbenchTrustTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String EDITOR = "document.querySelector('#query-text .CodeMirror').CodeMirror";

    private TestServer test = new TestServer();

    @AfterEach
    void stop() {
        test.close();
    }

    private void elsewhere(String query) {
        assertThat(test.http.query(query).status()).isEqualTo(200);
    }

    @Test
    void runsAScriptASelectionAndADoubleClickOnce() {
        BROWSER.open(test);
        BROWSER.run(
                "CREATE CONSTRAINT FOR (p:P) REQUIRE p.n IS UNIQUE; // one;\nCREATE (:P {n: ';'});\nRETURN 7 AS n; RETURN '\uD83D\uDE00', cuont(1);\nCREATE (:Late)");
        assertThat(BROWSER.texts(".statement .muted"))
                .satisfiesExactly(
                        index -> assertThat(index).contains("Committed"),
                        node -> assertThat(node).contains("nodes created: 1", "Committed"),
                        read -> assertThat(read).startsWith("1 row").doesNotContain("ommitted"),
                        typo -> assertThat(typo).startsWith("Failed"),
                        late -> assertThat(late).isEqualTo("Not run"));
        assertThat(BROWSER.text(".problem")).contains("count", "line 3");
        assertThat(BROWSER.texts(".mistake")).containsExactly("cuont");
        BROWSER.click(".statement", "RETURN 7");
        assertThat(BROWSER.texts("#table td")).containsExactly("7");

        BROWSER.script(EDITOR + ".setSelection({line: 3, ch: 0}, {line: 3, ch: 99})");
        BROWSER.doubleClick("#run", Duration.ofMillis(200));
        BROWSER.awaitText("#summary", "nodes created");
        BROWSER.run("g.inject('\uD83D\uDE00').outt()");
        assertThat(BROWSER.texts(".mistake")).containsExactly("outt");
        assertThat(BROWSER.text(".problem")).contains("Did you mean out").doesNotContain("Groovy");
        assertThat(List.of(test.committed("P"), test.committed("Late"))).containsExactly(1L, 1L);

        for (String start : List.of("CALL ", "CREATE (n:P ")) {
            BROWSER.write(start);
            BROWSER.type("{", Keys.ENTER);
            assertThat(BROWSER.editorText().strip()).isEqualTo(start + "{");
        }
    }

    @Test
    void saysWhatWasStored() {
        BROWSER.open(test);
        BROWSER.run("g.addV('Undone').iterate(); g.tx().rollback()");
        assertThat(BROWSER.text("#results")).contains("Nothing was stored").doesNotContainIgnoringCase("committed");
        BROWSER.run("UNWIND [1, 0] AS n CALL (n) { CREATE (:Batch {v: 1 / n}) } IN TRANSACTIONS OF 1 ROWS");
        assertThat(BROWSER.text(".stored")).isEqualTo("Partly committed.");
        BROWSER.awaitText("#schema", "Batch");
        BROWSER.run(
                "CREATE (:Large) WITH reduce(s = 'x', i IN range(1, 16) | s + s) AS s UNWIND range(1, 520) AS n RETURN s");
        assertThat(BROWSER.text("#message")).contains("over 32 MB", "Committed.");
        assertThat(List.of(test.committed("Undone"), test.committed("Batch"), test.committed("Large")))
                .containsExactly(0L, 1L, 1L);

        int port = test.port();
        test.close();
        BROWSER.run("CREATE (:Unsent)");
        assertThat(BROWSER.text(".stored")).contains("cannot know");
        BROWSER.find("#trouble");
        test = new TestServer(settings -> settings.port = port);
        elsewhere("CREATE (:Back)");
        BROWSER.refocus();
        BROWSER.awaitText("#schema", "Back");
        BROWSER.find("body:has(#trouble[hidden])");
        BROWSER.write("not sent");
        BROWSER.open(test);
        assertThat(BROWSER.editorText()).isEqualTo("not sent");
    }

    @Test
    void passesNothingFromOneUserToTheNext(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(users, List.of(account("ada", "first")));
        test.close();
        test = new TestServer(Map.of(ServerOption.USERS, users.toString()));
        BROWSER.open(test);
        BROWSER.type("ada", Keys.TAB, "first", Keys.ENTER);
        BROWSER.find(".welcome");
        BROWSER.run("RETURN 'private'");
        UsersFile.write(users, List.of(account("ada", "changed"), account("bob", "second")));
        BROWSER.write("CREATE (:Private)");
        BROWSER.script("document.getElementById('run').click()");
        BROWSER.find("#user-name").clear();
        BROWSER.click("#user-name");
        BROWSER.type("bob", Keys.TAB, "second", Keys.ENTER);
        BROWSER.awaitText("#user", "bob");
        BROWSER.find(".welcome");
        BROWSER.script(EDITOR + ".undo()");
        assertThat(BROWSER.<String>script("return document.body.textContent")).doesNotContainIgnoringCase("private");
        BROWSER.run("RETURN 1");
        assertThat(BROWSER.<String>script("return localStorage['catena.history.bob']"))
                .doesNotContainIgnoringCase("private");
        assertThat(test.committed("Private")).isZero();
    }

    @Test
    void followsOtherClients() {
        elsewhere("CREATE INDEX early FOR (p:P) ON (p.k)");
        BROWSER.open(test);
        BROWSER.click("#overview-tab");
        BROWSER.awaitText("#overview tr", "early");
        test.graph.inTransaction(g -> g.addV("Hub")
                .property(T.id, LocalDate.of(2024, 2, 29))
                .property("name", "old")
                .as("hub")
                .addV("Leaf")
                .property("name", "first")
                .addE("TO")
                .from("hub")
                .next());
        BROWSER.refocus();
        BROWSER.click(".hub button", "old");
        BROWSER.click(".group", "TO");
        BROWSER.awaitText(".group", "All shown");

        BROWSER.clickVertex("first");
        BROWSER.awaitText(".group", "in");
        elsewhere("MATCH (h:Hub)-[r]->() SET h.name = 'new' DELETE r CREATE (h)-[:TO]->(:Leaf {name: 'second'})");
        BROWSER.clickVertex("old");
        BROWSER.awaitText("#inspector h2", "new");
        BROWSER.click(".group", "Show 1");
        BROWSER.awaitText("#graph-note", "3 vertices, 1 edge");
    }

    @Test
    void takesNoPartOfASchemaPictureForDeleted() {
        elsewhere("CREATE (:A)-[:TO]->(:B)");
        BROWSER.open(test);
        BROWSER.run("CALL db.schema.visualization()");
        BROWSER.awaitText("#graph-note", "2 vertices, 1 edge");
        BROWSER.clickVertex("A");
        BROWSER.awaitText("#inspector", "only in the result");
        BROWSER.drawn("picture.nodes().unselect().connectedEdges().select().length");
        BROWSER.awaitText("#inspector h2", "TO");
        assertThat(BROWSER.text("#graph-note")).isEqualTo("2 vertices, 1 edge");
    }

    @Test
    void staysOnItsGraphOverAReload() {
        BROWSER.open(test);
        BROWSER.run("CREATE DATABASE shop");
        assertThat(BROWSER.text("#summary")).contains("Committed");
        assertThat(test.http
                        .post("/query", Map.of("graph", "shop", "query", "CREATE (:Shelf)"))
                        .status())
                .isEqualTo(200);
        BROWSER.find("#graph-name").findElement(By.cssSelector("[value=shop]")).click();
        BROWSER.awaitText("#schema", "Shelf");
        BROWSER.open(test);
        assertThat(BROWSER.text("#schema")).contains("Shelf");
    }

    @Test
    void pagesOnAfterHidingAndConnectsEverything() {
        elsewhere(
                "CREATE (h:Hub {name: 'hub'}) WITH h UNWIND range(1, 60) AS n CREATE (h)-[:TO]->(:Leaf {name: 'l' + n, n: n})");
        elsewhere("MATCH (a:Leaf), (b:Leaf) WHERE a.n < b.n <= 48 CREATE (a)-[:NEXT]->(b)");
        BROWSER.open(test);
        BROWSER.run("MATCH (h:Hub) RETURN h");
        BROWSER.click(".group", "Show 25");
        BROWSER.awaitText(".group", "25 shown");
        BROWSER.clickVertex("l3");
        BROWSER.click("#inspector button", "Hide");
        BROWSER.clickVertex("hub");
        BROWSER.click(".group", "24 shown");
        BROWSER.click(".group", "49 shown");
        BROWSER.awaitText(".group", "59 shown · 1 more");
        assertThat(BROWSER.<List<String>>drawn("picture.nodes().map(node => node.data('caption'))"))
                .doesNotContain("l3");
        BROWSER.click(".group", "1 more");
        BROWSER.awaitText(".group", "All shown");
        BROWSER.click("#zoom button", "Connect");
        BROWSER.awaitText("#graph-note", "61 vertices, 1,188 edges");
    }

    @Test
    void showsEntriesAdviceAndPicturesUsefully() throws Exception {
        elsewhere("UNWIND ['a', 'b', 'b'] AS k CREATE (:P {k: k})");
        BROWSER.open(test);
        BROWSER.run("g.V().groupCount().by('k').unfold()");
        assertThat(BROWSER.texts("#table tr")).containsExactly("key value", "a 1", "b 2");
        BROWSER.run("EXPLAIN MATCH (p:P {k: 'a'}) RETURN p");
        assertThat(BROWSER.text(".advice pre")).isEqualTo("CREATE INDEX FOR (n:P) ON (n.k)");
        BROWSER.click(".advice button");
        BROWSER.awaitText("#summary", "indexes added: 1");

        BROWSER.write(TestServer.ENDLESS);
        BROWSER.click("#run");
        TestServer.await("it runs", () -> test.http.get("/queries").text().contains("repeat"));
        BROWSER.script(
                "document.querySelector('#schema .entry').click(); document.getElementById('overview-tab').click()");
        TestServer.await("it is drawn", () -> BROWSER.<Long>drawn("picture.nodes().length") == 3);
        BROWSER.click("#query-tab");
        TestServer.await(
                "it is in sight",
                () -> BROWSER.drawn(
                        "(box => box.x1 > 0 && box.y1 > 0 && box.x2 < picture.width() && box.y2 < picture.height())(picture.elements().renderedBoundingBox())"));
        BROWSER.drawn("picture.elements().remove().length");
        BROWSER.click("#downloads .png");
        BROWSER.awaitText("#graph-note", "nothing to download");
    }

    private static UsersFile.Account account(String name, String password) {
        return new UsersFile.Account(new User(name, false), PasswordHash.of(password, 1));
    }
}
