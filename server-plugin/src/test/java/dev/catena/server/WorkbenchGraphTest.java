package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The picture and the overview in a browser, on a graph with a hub of 100,000 edges. */
class WorkbenchGraphTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final int FANS = 100_000;
    private static final String SCRIPT = "<script>window.ran = true</script>";
    private static final String MARKUP = "<img src=x onerror=ran=1>`'\\u0060";
    private static final String CAPTIONS = "picture.nodes().map(node => node.data('caption'))";

    private static TestServer test;

    @BeforeAll
    static void start() {
        CatenaGraph graph = CatenaGraph.open();
        Vertex star = graph.addVertex(T.label, "Star", "name", "Grace");
        for (int fan = 0; fan < FANS; fan++) {
            graph.addVertex(T.label, "Fan", "name", "fan " + fan).addEdge("FOLLOWS", star);
        }
        // JavaScript's numbers cannot tell these two ids apart.
        Vertex first = graph.addVertex(T.label, "Book", T.id, (1L << 53), "title", "First");
        Vertex second = graph.addVertex(T.label, "Book", T.id, (1L << 53) + 1, "title", "Second");
        star.addEdge("WROTE", first, "year", 1952);
        star.addEdge("WROTE", second);
        second.addEdge("CITES", first);
        Vertex hostile =
                graph.addVertex(T.label, MARKUP, T.id, MARKUP, "name", SCRIPT, MARKUP, SCRIPT, "@type", "node");
        for (int loop = 0; loop < 60; loop++) {
            hostile.addEdge(MARKUP, hostile);
        }
        graph.traversal()
                .call("catena.index.create")
                .with("label", "Book")
                .with("key", "title")
                .iterate();
        graph.tx().commit();
        test = new TestServer(graph, settings -> {});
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
    void opensAHubByItsGroupsAndThenByPages() {
        BROWSER.run("MATCH (s:Star) RETURN s");
        assertThat(BROWSER.texts(".group")).containsExactly("in ← FOLLOWS 100,000 Show 25", "out → WROTE 2 Show 2");
        assertThat(BROWSER.text("#graph-note")).isEqualTo("1 vertex, 0 edges");

        BROWSER.click(".group", "FOLLOWS");
        BROWSER.click(".group", "25 shown");
        BROWSER.awaitText(".group", "50 shown");
        BROWSER.click(".group", "WROTE");
        BROWSER.awaitText(".group", "All shown");
        assertThat(BROWSER.texts("#legend li"))
                .containsExactly("Fan 50", "Book 2", "Star 1", "→ FOLLOWS 50", "→ WROTE 2");
        assertThat(BROWSER.<List<String>>drawn(CAPTIONS))
                .hasSize(53)
                .doesNotHaveDuplicates()
                .contains("Grace", "First");
        assertThat(BROWSER.<Long>drawn("new Set(picture.nodes().map(node => node.style('background-color'))).size"))
                .isEqualTo(3);
        assertThat(
                        BROWSER.<Long>script(
                                "return performance.getEntriesByType('resource')"
                                        + ".filter(entry => entry.name.includes('/api/')).reduce((sum, entry) => sum + entry.decodedBodySize, 0)"))
                .isBetween(1L, 30_000L);

        BROWSER.clickVertex("Second");
        BROWSER.awaitText("#inspector", "id 9007199254740993");
        assertThat(BROWSER.texts(".group")).containsExactlyInAnyOrder("in ← WROTE 1 Show 1", "out → CITES 1 Show 1");
        BROWSER.click("#zoom button", "Connect");
        BROWSER.awaitText("#graph-note", "53 vertices, 53 edges");
    }

    @Test
    void drawsTheEndsOfEdgesAndNoMoreThanItCan() {
        BROWSER.run("g.E().hasLabel('CITES')");
        BROWSER.awaitText("#graph-note", "2 vertices, 1 edge");
        assertThat(BROWSER.<List<String>>drawn(CAPTIONS)).containsExactlyInAnyOrder("First", "Second");
        BROWSER.run("MATCH p = (:Star)-->()<-[:CITES]-() RETURN p");
        BROWSER.click("#table-tab");
        assertThat(BROWSER.text("#table td")).startsWith("(Grace)-[:WROTE]->(First)<-[:CITES]-(Second)");
        BROWSER.run("MATCH p = (:Star)<--() RETURN p");
        BROWSER.awaitText("#graph-note", "300 vertices, 299 edges. The result holds more");
    }

    @Test
    void worksWithKeysAlone() {
        BROWSER.run("MATCH p = (:Star)-[{year: 1952}]->() RETURN p");
        BROWSER.awaitText("#graph-note", "2 vertices");
        for (int stops = 0; !BROWSER.shows("#canvas:focus"); stops++) {
            assertThat(stops).as("stops from the editor to the picture").isLessThan(12);
            BROWSER.type(Keys.TAB);
        }
        BROWSER.type(Keys.ARROW_RIGHT, Keys.ARROW_DOWN);
        assertThat(BROWSER.text("#inspector")).contains("WROTE", "Grace → First", "1952");
        BROWSER.type(Keys.ARROW_RIGHT);
        BROWSER.awaitText(".group", "CITES");
        BROWSER.type(Keys.ENTER, Keys.ENTER);
        BROWSER.awaitText(".group:focus", "All shown");

        Number zoom = BROWSER.drawn("picture.zoom()");
        BROWSER.type(Keys.ESCAPE, "+");
        assertThat(BROWSER.<Number>drawn("picture.zoom()").doubleValue()).isGreaterThan(zoom.doubleValue());
        BROWSER.type(Keys.DELETE);
        assertThat(BROWSER.<List<String>>drawn(CAPTIONS)).contains("Grace").doesNotContain("First");
        assertThat(test.committed("Book")).isEqualTo(2);
        BROWSER.type("/");
        BROWSER.find(".CodeMirror-focused");
    }

    @Test
    void keepsStoredTextAsText() {
        BROWSER.click("#schema .entry", MARKUP);
        assertThat(BROWSER.text("#inspector h2")).isEqualTo(SCRIPT);
        assertThat(BROWSER.texts("#inspector dt")).containsExactlyInAnyOrder("name", MARKUP, "@type");
        BROWSER.click(".group", MARKUP);
        BROWSER.awaitText("#legend", "→");
        BROWSER.click("#table-tab");
        assertThat(BROWSER.text("#table td")).contains(SCRIPT, MARKUP);
        BROWSER.click("#json-tab");
        BROWSER.awaitText("#json", SCRIPT);
        BROWSER.run("g.inject(1).fail('" + SCRIPT + "')");
        assertThat(BROWSER.text(".problem")).contains(SCRIPT);
        BROWSER.click("#overview-tab");
        BROWSER.click(".hub button", "<script>");
        BROWSER.awaitText("#inspector h2", SCRIPT);

        assertThat(BROWSER.<Object>script("return window.ran")).isNull();
        assertThat(BROWSER.<Object>script("return document.querySelector('body script, img[onerror]')"))
                .isNull();
    }

    @Test
    void givesAnOverview() {
        BROWSER.click("#overview-tab");
        BROWSER.find(".histogram");
        assertThat(BROWSER.texts(".totals .card"))
                .containsExactly("Vertices 100,004", "Edges 100,063", "Labels 4", "Edge types 4", "Indexes 1");
        assertThat(BROWSER.texts("#overview tr"))
                .contains(
                        "Grace Star 2 100,000 100,002",
                        "128 – 65,535 0",
                        "65,536 – 131,071 1",
                        "Fan name 100,000",
                        "WROTE year 2")
                .anyMatch(row -> row.endsWith("(:Book) title ordered"));
        BROWSER.click(".hub button", "Grace");
        BROWSER.awaitText(".group", "100,000");
    }

    @Test
    void fitsAPhoneInEitherTheme() {
        BROWSER.resize(375, 700);
        String paper = "return getComputedStyle(document.getElementById('results')).backgroundColor";
        String light = BROWSER.script(paper);
        BROWSER.click("#theme");
        assertThat(BROWSER.<String>script(paper)).isNotEqualTo(light);
        BROWSER.click("#menu");
        BROWSER.click("#schema .entry", "Star");
        BROWSER.find(".group");
        for (String tab : List.of("#graph-tab", "#table-tab", "#json-tab", "#profile", "#overview-tab")) {
            BROWSER.click(tab);
            BROWSER.find("#results[aria-busy=false], .histogram");
            assertThat(BROWSER.<List<Long>>script(
                            "return ['html', 'main'].map(tag => document.querySelector(tag).scrollWidth)"))
                    .as(tab)
                    .allMatch(width -> width <= 375);
        }
        BROWSER.open(test);
        assertThat(BROWSER.<String>script(paper)).isNotEqualTo(light);
    }
}
