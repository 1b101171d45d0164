package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.server.internal.config.ServerOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Dropped files, previewed and imported. */
class WorkbenchImportTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static final String PEOPLE = "id,name,born\n1,Zoë,1815-12-10\n2," + MARKUP + ",1791-12-26\n";

    @TempDir
    Path staging;

    private TestServer test;

    @BeforeEach
    void serve() {
        test = new TestServer(Map.of(ServerOption.BACKUP_FOLDER, staging.toString()));
        BROWSER.open(test);
    }

    @AfterEach
    void stop() {
        test.close();
        assertThat(staging).isEmptyDirectory();
    }

    @Test
    void storesNothingUntilItIsTold() {
        BROWSER.drop(Map.of("people.csv", PEOPLE, "knows.csv", "source,target\n1,2\n"));
        BROWSER.awaitText("#import-verdict", "Ready to add 2 vertices");
        assertThat(BROWSER.texts("#import-preview h2")).containsExactlyInAnyOrder("people.csv", "knows.csv");
        assertThat(BROWSER.awaitText("#import-preview tr", "born").getText())
                .containsIgnoringCase("date")
                .contains("1815-12-10");
        BROWSER.click("#import-label");
        BROWSER.type("Person", Keys.TAB, "KNOWS", Keys.TAB);
        BROWSER.awaitText("#import-verdict", "(Person: 2) and 1 edge (KNOWS: 1)");
        assertThat(test.committed("Person")).isZero();
        BROWSER.click("#import-verdict button");
        BROWSER.awaitText("#import-verdict", "Committed");
        BROWSER.awaitText("#schema", "Person");
        assertThat(test.http
                        .query("MATCH (a)-[:KNOWS]->(b) RETURN a.name, a.born.year, b.name")
                        .json()
                        .get("rows"))
                .hasToString("[[\"Zoë\",1815,\"" + MARKUP + "\"]]");

        BROWSER.drop(Map.of("back.csv", "source,target\n2,1\n"));
        BROWSER.awaitText("#import-verdict", "Ready to add 0 vertices and 1 edge");
        BROWSER.click("#import-verdict button");
        BROWSER.awaitText("#import-verdict", "Committed");
        assertThat(test.graph.<Long>inTransaction(
                        g -> g.V(2L).out().hasId(1L).count().next()))
                .isOne();
        BROWSER.click("#query-tab");
        assertThat(BROWSER.editorText()).isEmpty();
    }

    @Test
    void aFailedImportNamesItsCauseAndStoresNothing() {
        BROWSER.drop(Map.of("bad.csv", "~id,age:Int\n1,5\n2," + MARKUP + "\n"));
        assertThat(BROWSER.text("#import-verdict .problem"))
                .startsWith("bad.csv, line 3")
                .contains(MARKUP);
        assertThat(BROWSER.shows("#import-verdict button")).isFalse();

        test.graph.inTransaction(g -> g.addV("Earlier").property(T.id, 2L).next());
        BROWSER.drop(Map.of("people.csv", PEOPLE));
        BROWSER.click("#import-verdict button");
        BROWSER.awaitText("#import-verdict", "Nothing was stored");
        assertThat(BROWSER.text("#import-verdict .problem")).contains("already has a vertex with the id '2'");
        assertThat(test.graph.<Long>inTransaction(g -> g.V().count().next())).isOne();
        BROWSER.click("#import-new-ids");
        BROWSER.click("#import-verdict button");
        BROWSER.awaitText("#import-verdict", "Imported 2 vertices");
    }

    @Test
    void aNameCannotLeadOutOfItsFolder() {
        for (String name : List.of("../out.csv", "..", "a\\b.csv", "")) {
            Http.Answer answer = test.http.post(
                    "/workbench/api/import", Map.of("files", List.of(Map.of("name", name, "content", "aWQKMQo="))));
            assertThat(answer.message()).as(name).startsWith("A file's name must");
        }
    }
}
