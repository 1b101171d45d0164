package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** Writing and running queries in a browser, and reading their rows and plans. */
class WorkbenchEditorTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer();
        for (String query : List.of(
                "CREATE INDEX FOR (p:Person) ON (p.name)",
                "CREATE (a:Person {name: 'Ada', born: 1815})-[:KNOWS]->(:Person {name: 'Charles', born: 1791}),"
                        + " (:Person {name: 'Mary'})-[:TAUGHT]->(a), (:`Odd label` {`it's`: 1})")) {
            assertThat(test.http.query(query).status()).isEqualTo(200);
        }
    }

    @AfterAll
    static void stop() {
        if (test != null) {
            test.close();
        }
    }

    @BeforeEach
    void open() {
        BROWSER.open(test);
    }

    @Test
    void runsEachLanguageAndRemembersTheQueries() {
        String cypher = "MATCH (p:Person) RETURN p.name AS name, p.born AS born ORDER BY name";
        BROWSER.run(cypher);
        assertThat(BROWSER.text("#language")).isEqualTo("Cypher");
        assertThat(BROWSER.texts("#query-text .cm-keyword")).contains("MATCH", "RETURN");
        assertThat(BROWSER.texts("#table tr")).containsExactly("name born", "Ada 1815", "Charles 1791", "Mary null");
        assertThat(BROWSER.text("#summary")).matches("3 rows · \\d+ records read · .*s");

        BROWSER.run("g.V().has('name', 'Ada').out().project('who', 'when').by('name').by('born')");
        assertThat(BROWSER.text("#language")).isEqualTo("Gremlin");
        assertThat(BROWSER.texts("#table tr")).containsExactly("who when", "Charles 1791");
        BROWSER.click("#json-tab");
        BROWSER.awaitText("#json", "\"who\": \"Charles\"");

        BROWSER.open(test);
        BROWSER.write("unsent");
        BROWSER.press(Keys.ALT, Keys.ARROW_UP);
        BROWSER.press(Keys.ALT, Keys.ARROW_UP);
        assertThat(BROWSER.editorText()).isEqualTo(cypher);
        BROWSER.press(Keys.ALT, Keys.ARROW_DOWN);
        BROWSER.press(Keys.ALT, Keys.ARROW_DOWN);
        assertThat(BROWSER.editorText()).isEqualTo("unsent");
        BROWSER.click("#history-tab");
        BROWSER.click(".past", "MATCH");
        assertThat(BROWSER.editorText()).isEqualTo(cypher);
    }

    @Test
    void sendsParametersWithEveryDigit() {
        BROWSER.click("#show-parameters");
        BROWSER.type("{\"big\": 9007199254740993, \"real\": 2.0");
        BROWSER.run("RETURN $big, $real, 1 / $real");
        assertThat(BROWSER.text(".problem")).startsWith("The parameters are not a JSON object");

        BROWSER.click("#parameters");
        BROWSER.type(Keys.END, "}");
        BROWSER.run("RETURN $big, $real, 1 / $real");
        assertThat(BROWSER.texts("#table td")).containsExactly("9007199254740993", "2.0", "0.5");
        BROWSER.run("g.inject(big)");
        assertThat(BROWSER.texts("#table td")).containsExactly("9007199254740993");
    }

    @Test
    void keepsTheOrderOfAMap() {
        BROWSER.run("g.inject(1).project('9', '#a', '2').by(constant('x')).by(constant('y')).by(constant('z'))");
        assertThat(BROWSER.texts("#table tr")).containsExactly("9 #a 2", "x y z");
    }

    @Test
    void completesLabelsTypesAndKeys() {
        assertThat(offered("MATCH (p", ":")).containsExactly("Person label", "Odd label label");
        BROWSER.type(Keys.ARROW_DOWN, Keys.ENTER);
        assertThat(BROWSER.editorText()).isEqualTo("MATCH (p:`Odd label`");
        assertThat(offered("MATCH ()-[", ":")).containsExactly("KNOWS type", "TAUGHT type");
        assertThat(offered("MATCH (p:Person) WHERE p.name = '(' RETURN p", "."))
                .containsExactly("born key", "name key");
        assertThat(offered("MATCH (p:Person {", "b")).containsExactly("born key");
        assertThat(offered("g.V().out('", "K")).containsExactly("KNOWS type");
        assertThat(offered("g.V().hasLabel('", "p")).containsExactly("Person label");
        assertThat(offered("g.V().values('", "i")).containsExactly("it's key");
        BROWSER.type(Keys.TAB);
        assertThat(BROWSER.editorText()).isEqualTo("g.V().values('it\\'s");
        BROWSER.write("MATCH (n) RET");
        BROWSER.press(Keys.CONTROL, Keys.SPACE);
        assertThat(BROWSER.texts(".CodeMirror-hint")).containsExactly("RETURN keyword");
    }

    @Test
    void marksErrorsInPlace() {
        BROWSER.run("MATCH (p:Person)\nRETURN nobody.name");
        assertThat(BROWSER.text(".problem")).contains("nobody", "line 2");
        assertThat(BROWSER.texts(".mistake")).containsExactly("nobody");
        BROWSER.type(" ");
        assertThat(BROWSER.shows(".mistake")).isFalse();

        BROWSER.write("RETURN missing");
        BROWSER.click("#explain");
        assertThat(BROWSER.texts(".mistake")).containsExactly("missing");

        BROWSER.run("g.V().\n  outt('KNOWS')");
        assertThat(BROWSER.texts(".mistake")).containsExactly("outt");
    }

    @Test
    void cancels() throws Exception {
        BROWSER.write(TestServer.ENDLESS);
        BROWSER.click("#run");
        TestServer.await("it runs", () -> test.runningQueries() == 1);
        BROWSER.click("#cancel");
        BROWSER.awaitText("#message", "The query was cancelled");
        TestServer.await("it has stopped", () -> test.runningQueries() == 0);
        BROWSER.run("RETURN 1");
        assertThat(BROWSER.texts("#table td")).containsExactly("1");
    }

    @Test
    void showsTheAnchorTheSideAndTheRowsOfAPlan() {
        BROWSER.run("EXPLAIN MATCH (a)-[:KNOWS]->(b:Person {name: 'Charles'}) RETURN a");
        assertThat(BROWSER.texts("#plan th")).containsExactly("Step", "Estimated rows");
        assertThat(BROWSER.text("#plan .anchor")).contains("IndexSeek", "b.name");
        assertThat(BROWSER.awaitText("#plan .step", "Expand").getText()).containsPattern("\\(b\\)<-.*KNOWS.*-\\(a\\)");

        for (String query : List.of(
                "MATCH (a)-[:KNOWS]->(b:Person {name: 'Charles'}) RETURN a",
                "g.V().as('a').out('KNOWS').has('Person', 'name', 'Charles').select('a')")) {
            BROWSER.write(query);
            BROWSER.click("#profile");
            BROWSER.awaitResult();
            assertThat(BROWSER.texts("#plan th")).contains("Estimated rows", "Actual rows", "Records read");
            assertThat(BROWSER.texts("#plan tr:has(.anchor) :is(.estimatedRows, .rows)"))
                    .containsExactly("1", "1");
        }
    }

    @Test
    void downloadsTextAsText() throws Exception {
        BROWSER.run("MATCH (p:Person {name: 'Ada'}) RETURN '=1+1' AS `@a`, 'x,\"y\"\\nz' AS b, -2 AS c, null AS d");
        assertThat(BROWSER.download("csv"))
                .isEqualTo("\"'@a\",\"b\",\"c\",\"d\"\r\n\"'=1+1\",\"x,\"\"y\"\"\nz\",-2,\r\n");
        assertThat(Http.JSON.readTree(BROWSER.download("json")).toString())
                .isEqualTo("[{\"@a\":\"=1+1\",\"b\":\"x,\\\"y\\\"\\nz\",\"c\":-2,\"d\":null}]");
        BROWSER.run("MATCH p = ()-->() RETURN p");
        BROWSER.awaitText("#graph-note", "3 vertices");
        assertThat(BROWSER.download("png")).containsSubsequence("PNG", "IEND");
    }

    @Test
    void saysWhenRowsAreLeftOut() {
        BROWSER.run("UNWIND range(1, 1001) AS n RETURN n");
        assertThat(BROWSER.text("#summary")).startsWith("First 1,000 rows");
        BROWSER.click(".more", "800 rows left");
        BROWSER.awaitText("#table tbody:last-child tr:last-child", "400");
    }

    private static List<String> offered(String before, String typed) {
        BROWSER.type(Keys.ESCAPE);
        BROWSER.write(before);
        BROWSER.type(typed);
        return BROWSER.texts(".CodeMirror-hint");
    }
}
