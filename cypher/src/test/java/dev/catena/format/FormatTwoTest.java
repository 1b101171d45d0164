package dev.catena.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store that format 2's first release saved opens whole. If this fails, the code must change, and not the store. */
class FormatTwoTest {
    private static final Path SAVED = Path.of("src", "test", "stores", "format-2");

    @TempDir
    Path store;

    private CatenaGraph graph;

    @BeforeEach
    void open() throws IOException {
        SavedStores.copy(SAVED, store);
        graph = FormatTwoContent.open(store);
    }

    @AfterEach
    void checksClean() {
        graph.close();
        List<String> problems = new ArrayList<>();
        StoreTools.check(store, new StoreOptions(), problems::add);
        assertThat(problems).isEmpty();
    }

    private List<Object> column(String query) {
        return column(graph, query);
    }

    private static List<Object> column(CatenaGraph of, String query) {
        return FormatTwoContent.run(of, query).stream()
                .<Object>map(row -> row.values().iterator().next())
                .toList();
    }

    @Test
    void holdsWhatWasWrittenAndItsHistory() {
        try (CatenaGraph expected = FormatTwoContent.open(null)) {
            FormatTwoContent.writeFirst(expected);
            FormatTwoContent.writeSecond(expected);
            FormatTwoContent.writeLast(expected);
            for (String query : List.of(
                    "MATCH (v) RETURN labels(v), properties(v) ORDER BY v.name",
                    "MATCH (a)-[e]->(b) RETURN a.name, type(e), properties(e), b.name ORDER BY a.name",
                    "SHOW INDEXES YIELD name, createStatement",
                    "SHOW CONSTRAINTS YIELD name, createStatement",
                    "CALL catena.changes() YIELD user, operation, element, before, after RETURN user, operation, element, before.properties, after.properties")) {
                assertThat(FormatTwoContent.run(graph, query))
                        .as(query)
                        .isNotEmpty()
                        .isEqualTo(FormatTwoContent.run(expected, query));
            }
        }
        assertThat(column("CALL catena.changes() YIELD user, element WHERE user = 'ada' RETURN element"))
                .containsExactly("edge", "vertex");
    }

    @Test
    void orderedIndexesAnswer() {
        assertThat(column("MATCH (d:Doc) WHERE d.day < date('2020-01-06') RETURN d.n"))
                .containsExactlyInAnyOrder(1L, 2L, 4L);
        assertThat(column("MATCH (d:Doc) WHERE d.name ENDS WITH 'c14' RETURN d.n"))
                .containsExactly(14L);
        assertThat(column("MATCH (d:Doc) WHERE point.distance(d.at, point({x: 50, y: -50})) < 2 RETURN d.n"))
                .containsExactlyInAnyOrder(49L, 50L, 51L);
    }

    @Test
    void rankedIndexesAnswer() {
        assertThat(column("CALL db.index.fulltext.queryNodes('words', 'runs') YIELD node RETURN node.name"))
                .hasSize(FormatTwoContent.DOCS / 3 - 2)
                .contains("note", "doc12")
                .doesNotContain("doc3", "doc6", "doc9");
        assertThat(
                        column(
                                "CALL db.index.fulltext.queryRelationships('notes', 'w77') YIELD relationship RETURN relationship.since"))
                .containsExactly(77L);
        assertThat(column("CALL db.index.vector.queryNodes('meaning', 1, [40, 100, 0.5]) YIELD node RETURN node.n"))
                .containsExactly(40L);
        assertThat(
                        column(
                                "CALL db.index.vector.queryRelationships('moods', 2, [9.1, 1]) YIELD relationship RETURN relationship.since"))
                .containsExactly(10L, 8L);
    }

    @Test
    void constraintsRefuse() {
        Map.of(
                        "names",
                        "CREATE (:Doc {name: 'doc1'})",
                        "typed",
                        "CREATE (:Doc {name: 'new', n: 'text'})",
                        "dated",
                        "CREATE ()-[:CITES]->()")
                .forEach(
                        (name, query) -> assertThatThrownBy(() -> column(query)).hasMessageContaining(name));
    }

    @Test
    void itsLastCommitsAreOnlyInTheLog() throws IOException {
        assertThat(column("CALL db.index.fulltext.queryNodes('words', 'logged') YIELD node RETURN node.n"))
                .containsExactly(6L);
        assertThat(new String(Files.readAllBytes(SAVED.resolve("catena.pages")), StandardCharsets.ISO_8859_1))
                .contains("she runs")
                .doesNotContain("only logged");
    }

    @Test
    void itTakesNewCommits() {
        column("MATCH (hub:Hub) DETACH DELETE hub CREATE (:Doc {name: 'new', title: 'fresh', embedding: [-1, 0, 0]})");
        assertThat(column("CALL db.index.vector.queryNodes('meaning', 1, [-1, 0, 0]) YIELD node RETURN node.name"))
                .containsExactly("new");
        assertThat(
                        column(
                                "CALL db.index.fulltext.queryRelationships('notes', 'note') YIELD relationship RETURN relationship"))
                .isEmpty();
    }
}
