package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the page shows beside a result's rows: times, warnings, charts and the map. */
class WorkbenchViewsTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static TestServer test;

    @BeforeAll
    static void serve() {
        test = new TestServer();
        test.http.query("""
        CREATE (:City {name: 'Oslo', at: point({latitude: 59.9, longitude: 10.7})})
          -[:ROAD]->(:City {name: 'Rome', at: point({latitude: 41.9, longitude: 12.5})})
          -[:ROAD]->(:Port {name: 'Lisbon', lat: 38.7, lon: -9.1})""");
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @BeforeEach
    void open() {
        BROWSER.open(test);
    }

    @Test
    void aProfileHasTimeAndRowsForEachOperator() {
        for (String query : List.of(
                "PROFILE MATCH (a:City)-->(b) RETURN b.name ORDER BY a.name",
                "g.V().hasLabel('City').out().values('name').profile()")) {
            BROWSER.run(query);
            assertThat(BROWSER.texts("#plan th")).contains("Actual rows", "Time");
            assertThat(BROWSER.texts("#plan .millis"))
                    .hasSameSizeAs(BROWSER.texts("#plan .step"))
                    .allMatch(time -> time.matches("[\\d.]+ m?s"));
        }
    }

    @Test
    void warningsStandAtTheirPlaces() {
        for (String action : List.of("#run", "#explain")) {
            BROWSER.write("MATCH (c:Ctiy)\nRETURN c.nmae");
            BROWSER.click(action);
            BROWSER.awaitResult();
            assertThat(BROWSER.texts("#warnings li"))
                    .satisfiesExactly(
                            label -> assertThat(label)
                                    .startsWith("Line 1, column 10")
                                    .contains("Ctiy"),
                            key -> assertThat(key)
                                    .startsWith("Line 2, column 10")
                                    .contains("nmae"));
            assertThat(BROWSER.texts(".doubt")).containsExactly("Ctiy", "nmae");
        }
        BROWSER.click("#warnings button");
        BROWSER.type("X");
        assertThat(BROWSER.editorText()).startsWith("MATCH (c:XCtiy)");
        BROWSER.run("MATCH (c:City) RETURN c.name");
        assertThat(BROWSER.shows("#warnings li, .doubt, #chart-tab, #map-tab")).isFalse();
    }

    @Test
    void twoColumnsMakeAChart() {
        BROWSER.run("UNWIND [[30, '" + MARKUP
                + "'], [-10, 'loss'], [null, 'unknown']] AS p RETURN p[0] AS n, p[1] AS name");
        BROWSER.click("#chart-tab");
        assertThat(BROWSER.texts("#chart tbody tr")).containsExactly(MARKUP + " 30", "loss -10", "unknown null");
        assertThat(
                        BROWSER.<List<String>>script(
                                "return [...document.querySelectorAll('.chart-bar')].map(bar => bar.style.marginLeft + ' ' + bar.style.width)"))
                .containsExactly("25% 75%", "0% 25%", "25% 0%");

        BROWSER.run("g.V().groupCount().by(label)");
        BROWSER.click("#chart-tab");
        assertThat(BROWSER.texts("#chart tbody tr")).containsExactlyInAnyOrder("City 2", "Port 1");

        BROWSER.run("UNWIND range(1, 9) AS n RETURN date({year: 2024, month: n}) AS month, n * n AS sold");
        BROWSER.click("#chart-tab");
        assertThat(contents("#chart circle")).hasSize(9).endsWith("2024-09-01: 81");
        assertThat(contents("#chart polyline")).hasSize(1);

        BROWSER.run("UNWIND [2, 1, 3] AS n RETURN n, 1.0 / n");
        BROWSER.click("#chart-tab");
        assertThat(contents("#chart circle")).hasSize(3);
        assertThat(contents("#chart polyline")).isEmpty();
    }

    @Test
    void placesLieOnAMapWithNorthAtTheTop() {
        BROWSER.run("MATCH p = ()-->() RETURN p");
        BROWSER.click("#map-tab");
        assertThat(placesBy("cy"))
                .containsExactly("Oslo (59.9°N, 10.7°E)", "Rome (41.9°N, 12.5°E)", "Lisbon (38.7°N, 9.1°W)");

        BROWSER.run("UNWIND [['Apia', -172], ['" + MARKUP
                + "', 178]] AS p RETURN p[0], point({latitude: -15, longitude: p[1]}), point({x: 1, y: 2})");
        BROWSER.click("#map-tab");
        assertThat(placesBy("cx")).containsExactly(MARKUP + " (15°S, 178°E)", "Apia (15°S, 172°W)");
        assertThat(BROWSER.text("#map p")).contains("2 places", "Left out: 2 Cartesian points");
    }

    private static List<String> contents(String selector) {
        return BROWSER.script(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector);
    }

    private static List<String> placesBy(String coordinate) {
        return BROWSER.script(
                "return [...document.querySelectorAll('#map circle')]"
                        + ".sort((one, other) => one.getAttribute(arguments[0]) - other.getAttribute(arguments[0])).map(each => each.textContent)",
                coordinate);
    }
}
