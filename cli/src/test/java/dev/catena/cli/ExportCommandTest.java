package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONReader;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV3;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest extends CommandTestBase {
    private static final String AWKWARD = " a, \"b\"\nc\r\n<&> é😀; =1 ";

    private static void plain(Graph graph) {
        Vertex hub =
                graph.addVertex(T.label, "A::B", "text", AWKWARD, "dc:title", "", "n", 7, "big", 1L << 40, "f", 1.5f);
        Vertex other = graph.addVertex("code", "007", "d", 1.234, "nan", Double.NaN, "ok", true);
        hub.addEdge("LOOP", hub, "w", 0.5);
        for (int i = 0; i < 60; i++) {
            other.addEdge(i % 2 == 0 ? "R" : "S, T", hub, "i", i);
        }
    }

    private static void rich(Graph graph) {
        plain(graph);
        Vertex vertex =
                graph.addVertex(T.id, "x", "list", List.of(1, "a"), "set", Set.of(2L), "map", Map.of(1, List.of("b")));
        vertex.property(Cardinality.list, "place", "Oslo", "since", 2001);
        vertex.property(Cardinality.list, "place", "Rome");
        vertex.addEdge(
                "R",
                vertex,
                "id",
                new UUID(1, 2),
                "day",
                LocalDate.of(2024, 2, 1),
                "sum",
                new BigDecimal("1.10"),
                "small",
                (short) 3,
                "at",
                OffsetDateTime.parse("2024-02-01T10:00+02:00"));
    }

    private List<String> fill(Consumer<Graph> filling) {
        try (CatenaGraph graph = open()) {
            filling.accept(graph);
            graph.tx().commit();
            return contents(graph);
        }
    }

    private void assertRoundTrip(String format, List<String> expected) {
        onStore("export", "--strict", "--format", format, path("out")).succeeded();
        store = "copy";
        onStore("import", path("out")).succeeded();
        assertThat(contents()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "graphson", "gryo", "gremlin-csv", "neo4j-csv", "gexf", "parquet"})
    void everyFormatHoldsPlainValues(String format) {
        assertRoundTrip(format, fill(ExportCommandTest::plain));
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphson", "gryo"})
    void typedFormatsHoldCollectionsAndMetaProperties(String format) {
        assertRoundTrip(format, fill(ExportCommandTest::rich));
    }

    @Test
    void neo4jCsvHoldsCyphersValues() {
        assertRoundTrip(
                "neo4j-csv",
                fill(graph -> graph.addVertex(
                        "list",
                        List.of(1L, 2L),
                        "none",
                        List.of(),
                        "span",
                        new CalendarDuration(14, -3, -5, 250_000_000),
                        "at",
                        ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Oslo]"),
                        "day",
                        LocalDate.of(2024, 2, 1))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.xml", "out.json", "out.kryo"})
    void tinkerGraphReadsWhatIsWritten(String name) throws IOException {
        List<String> expected = fill(name.endsWith("xml") ? ExportCommandTest::plain : ExportCommandTest::rich);
        onStore("export", path(name)).succeeded();
        Graph theirs = TinkerGraph.open(new MapConfiguration(
                Map.of(TinkerGraph.GREMLIN_TINKERGRAPH_DEFAULT_VERTEX_PROPERTY_CARDINALITY, "list")));
        if (name.endsWith("json")) {
            // Without this module TinkerPop takes its own gx: types for text.
            GraphSONMapper mapper = GraphSONMapper.build()
                    .addCustomModule(GraphSONXModuleV3.build())
                    .create();
            try (InputStream in = Files.newInputStream(folder.resolve(name))) {
                GraphSONReader.build().mapper(mapper).create().readGraph(in, theirs);
            }
        } else {
            theirs.traversal().io(path(name)).read().iterate();
        }
        assertThat(contents(theirs)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "graphson", "gryo", "gremlin-csv", "neo4j-csv", "gexf", "node-link", "parquet"})
    void aLabelThatGremlinTakesForNoneIsALoss(String format) {
        onStore("query", "CREATE (:vertex)").succeeded();
        onStore("export", "--strict", "--format", format, path("out")).failed(Exit.FILE, "the label 'vertex'");
    }

    @Test
    void whatAFormatCannotHoldIsSaid() throws IOException {
        fill(ExportCommandTest::rich);
        onStore("export", "--strict", path("out.graphml"))
                .failed(Exit.FILE, "'map': Map becomes String", "'place': meta-properties");
        try (var files = Files.list(folder)) {
            assertThat(files).containsExactly(folder.resolve(store));
        }
        assertThat(onStore("export", "--format", "neo4j-csv", path("csv"))
                        .succeeded()
                        .err())
                .contains(
                        "vertex ids are not kept",
                        "several values become one List",
                        "'id': UUID becomes String (once)");
    }

    @Test
    void aFileIsReplacedOnlyOnRequest() {
        List<String> expected = fill(ExportCommandTest::plain);
        String target = file("out.json.gz", "precious");
        onStore("export", target).failed(Exit.FILE, "--force");
        onStore("export", "--force", target).succeeded();
        store = "copy";
        onStore("import", target).succeeded();
        assertThat(contents()).isEqualTo(expected);
    }

    @Test
    void nodeLinkJsonHoldsWhatJsonHas() {
        assertRoundTrip("node-link", fill(graph -> {
            Vertex text = graph.addVertex(
                    T.id,
                    "3",
                    T.label,
                    "A::B",
                    "text",
                    AWKWARD,
                    "nan",
                    Double.NaN,
                    "map",
                    Map.of("k", List.of(1L, true)));
            text.addEdge("R", graph.addVertex(T.id, 3L), "w", 0.5);
        }));
        onStore("query", "CREATE ({id: 7, on: date('2024-02-01')})").succeeded();
        assertThat(onStore("export", "--format", "node-link", path("more.json"))
                        .succeeded()
                        .err())
                .contains("'id': the format has the name, so it becomes 'id_'", "'on': LocalDate becomes String");
    }

    @ParameterizedTest
    @ValueSource(strings = {"neo4j-csv", "parquet"})
    void tablesHoldAwkwardListsAndKeysOfSeveralTypes(String format) {
        List<String> expected = fill(graph -> {
            graph.addVertex(
                    "a",
                    List.of(" x", "", "C:\\"),
                    "b",
                    List.of("p;q", "r"),
                    "c",
                    List.of(),
                    "k",
                    1L,
                    "at",
                    OffsetDateTime.parse("1960-02-01T10:00:00.000123Z"));
            graph.addVertex(
                    "k",
                    "one",
                    "p",
                    new Point(7203, 1, 2, Double.NaN),
                    "span",
                    List.of(new CalendarDuration(14, -3, -5, 250_000_000)),
                    "t",
                    LocalTime.NOON);
            graph.addVertex(
                    "k",
                    LocalDate.of(1500, 2, 1),
                    "local",
                    LocalDateTime.of(2024, 2, 1, 3, 4),
                    "n",
                    List.of(1.5, 2.0),
                    "singles",
                    List.of(0.1f),
                    "small",
                    (byte) 3);
        });
        assertThat(onStore("export", "--format", format, path("out"))
                        .succeeded()
                        .err()
                        .lines()
                        .filter(line -> line.startsWith("  ")))
                .allMatch(loss -> loss.contains("only Catena reads"));
        store = "copy";
        onStore("import", path("out")).succeeded();
        assertThat(contents()).isEqualTo(expected);
    }
}
