package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The search box in a browser. */
class WorkbenchSearchTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @Test
    void offersAnIndexAndThenDrawsWhatItFinds() {
        try (TestServer test = new TestServer()) {
            test.http.query(
                    "CREATE (:Person {name: 'Ada Lovelace', born: 1815})-[:WROTE]->(:`Old book` {title: 'Notes for Adam'})");
            BROWSER.open(test);
            BROWSER.click("#search-text");
            BROWSER.type("ada");
            BROWSER.awaitText("#search-hits", "no full-text or text index");
            BROWSER.click("#search-hits button");
            assertThat(BROWSER.editorText())
                    .isEqualTo("CREATE FULLTEXT INDEX FOR (n:Person|`Old book`)\nON EACH [n.name, n.title]");
            BROWSER.click("#run");

            BROWSER.find("#search-hits .entry");
            assertThat(BROWSER.texts("#search-hits .entry"))
                    .containsExactly("Ada Lovelace Person", "Notes for Adam Old book");
            BROWSER.click("#search-hits .entry", "Notes");
            BROWSER.awaitText("#inspector", "Notes for Adam");
            assertThat(BROWSER.<List<String>>drawn("picture.nodes(':selected').map(node => node.data('caption'))"))
                    .containsExactly("Notes for Adam");

            BROWSER.click("#search-text");
            BROWSER.type(" lov", Keys.ENTER);
            BROWSER.awaitText("#inspector", "1815");
            BROWSER.click("#search-text");
            BROWSER.type("x");
            BROWSER.awaitText("#search-hits", "Nothing found");

            BROWSER.click("#overview-tab");
            assertThat(BROWSER.awaitText("#overview tr", "(:Person|Old book)").getText())
                    .endsWith("fulltext");
        }
    }
}
