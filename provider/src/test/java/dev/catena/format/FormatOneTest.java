package dev.catena.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store that format 1's first release saved opens whole. If this fails, the code must change, and not the store. */
class FormatOneTest {
    @TempDir
    Path store;

    private CatenaGraph graph;
    private GraphTraversalSource g;

    @BeforeEach
    void open() throws IOException {
        SavedStores.copy(Path.of("src", "test", "stores", "format-1"), store);
        graph = FormatOneContent.open(store);
        g = graph.traversal();
    }

    @AfterEach
    void checksClean() {
        graph.close();
        List<String> problems = new ArrayList<>();
        StoreTools.check(store, new StoreOptions(), problems::add);
        assertThat(problems).isEmpty();
    }

    @Test
    void holdsWhatWasWritten() throws IOException {
        try (CatenaGraph expected = FormatOneContent.open(null)) {
            FormatOneContent.writeFirst(expected);
            FormatOneContent.writeSecond(expected);
            FormatOneContent.writeLast(expected);
            assertThat(content(graph)).hasSizeGreaterThan(200).containsExactlyInAnyOrderElementsOf(content(expected));
        }
    }

    private static List<String> content(CatenaGraph of) {
        List<String> lines = new ArrayList<>(List.of(of.variables().asMap().toString()));
        of.vertices().forEachRemaining(vertex -> lines.add(describe(vertex)));
        of.edges()
                .forEachRemaining(edge -> lines.add(edge.outVertex().value("name") + " " + describe(edge) + " "
                        + edge.inVertex().value("name")));
        of.traversal().call("catena.index.list").forEachRemaining(index -> lines.add(index.toString()));
        return lines;
    }

    private static String describe(Element element) {
        StringBuilder text = new StringBuilder(element.label());
        element.properties().forEachRemaining(property -> {
            Object value = property.value();
            text.append(' ').append(property.key()).append(Arrays.deepToString(new Object[] {value}));
            text.append(value == null ? "" : value.getClass());
            text.append(property instanceof Element withMeta ? describe(withMeta) : "");
        });
        return text.toString();
    }

    @Test
    void everyValueComesBackAndIsFoundByItsIndex() throws IOException {
        List<Object> values = FormatOneContent.values();
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            assertThat(g.V().has("name", "value" + i).next().<Object>value("value"))
                    .isEqualTo(value);
            if (value instanceof Comparable) {
                assertThat(g.V().has("Value", "value", value).values("name").toList())
                        .contains("value" + i);
            }
        }
    }

    @Test
    void idsAreAsTheyWereBeforeCompaction() {
        assertThat(g.V(0L).toList()).isEmpty();
        assertThat(g.V(1L, 6L, "text id", 9_000_000, FormatOneContent.UNIQUE_ID)
                        .values("name")
                        .toList())
                .containsExactly("hub", "user4", "text", "number", "uuid");
        assertThat(g.E(4L, "edge id").outV().values("name").toList()).containsExactly("user4", "text");
        assertThat(g.V(9_000_000).properties("alias").id().toList()).contains("value id");
    }

    @Test
    void theHubIsDenseAndIndexesAnswer() {
        Vertex hub = g.V().has("User", "name", "hub").next();
        assertThat(((Map<?, ?>) g.V(hub).call("catena.dense.status").next()).get("dense"))
                .isEqualTo(true);
        assertThat(g.V(hub).in("FOLLOWS").count().next()).isEqualTo(FormatOneContent.SPOKES - 2);
        assertThat(g.V(hub)
                        .inE("FOLLOWS")
                        .order()
                        .by("since", Order.desc)
                        .limit(2)
                        .values("since")
                        .toList())
                .containsExactly(2000, 996);
        assertThat(g.V().has("User", "city", "c1")
                        .has("age", P.gt(55))
                        .values("name")
                        .toList())
                .containsExactlyInAnyOrder("user1", "user58");
        assertThat(g.E().has("LIKES", "serial", 2).id().toList()).containsExactly("edge id");
    }

    @Test
    void itsLastCommitsAreOnlyInTheLog(@TempDir Path withoutLog) throws IOException {
        SavedStores.copy(Path.of("src", "test", "stores", "format-1"), withoutLog);
        try (Stream<Path> files = Files.list(withoutLog)) {
            for (Path log :
                    files.filter(file -> file.toString().endsWith(".log")).toList()) {
                Files.delete(log);
            }
        }
        try (CatenaGraph checkpointed = FormatOneContent.open(withoutLog)) {
            assertThat(checkpointed.variables().keys()).containsExactly("kept");
        }
        assertThat(graph.variables().keys()).containsExactly("kept", "logged");
    }

    @Test
    void itTakesNewCommits() {
        graph.inTransaction(own -> own.V(1L).addE("LIKES").to(__.addV("User")).next());
        assertThat(g.V(1L).out("LIKES").count().next()).isEqualTo(2);
    }
}
