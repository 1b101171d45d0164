package dev.catena.cypher.internal;

import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.list;
import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import dev.catena.CatenaGraph;
import dev.catena.internal.settings.Settings;
import dev.catena.io.internal.Exporter;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.Format;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.Progress;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work on one element grows with its number of keys or values, not with the square. Work is bytes allocated. */
class WidthCostTest {
    private static final int NARROW = 1500;
    private static final int GROWTH = 4;

    /** Tables that double, and deeper trees, add a little. The square would be 16. */
    private static final long MOST_GROWTH = 7;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @TempDir
    Path directory;

    private interface Work {
        void run() throws IOException;
    }

    @Test
    void everyWayToWriteOrReadAWideElementIsLinear() throws IOException {
        // The first run pays for loading classes.
        new Run(100).all();
        Map<String, Long> narrow = new Run(NARROW).all();
        Map<String, Long> wide = new Run(GROWTH * NARROW).all();
        SoftAssertions.assertSoftly(softly -> narrow.forEach(
                (name, bytes) -> softly.assertThat(wide.get(name)).as(name).isLessThan(MOST_GROWTH * bytes)));
    }

    private final class Run {
        private final int width;
        private final Path store;
        private final Map<String, Object> map = new LinkedHashMap<>();
        private final Map<String, Long> allocated = new LinkedHashMap<>();
        private final CatenaGraph graph;
        private final GraphTraversalSource g;

        Run(int width) {
            this.width = width;
            this.store = directory.resolve("store" + width);
            IntStream.range(0, width).forEach(i -> map.put("k" + i, (long) i));
            this.graph = CatenaGraph.open(store);
            this.g = graph.traversal();
        }

        Map<String, Long> all() throws IOException {
            try (graph) {
                commit("indexes", () -> {
                    cypher("CREATE INDEX FOR (n:Wide) ON (n.k7)");
                    cypher("CREATE INDEX FOR (n:Tagged) ON (n.tag)");
                });
                keysInCypher();
                keysInGremlin();
                values();
                for (Format format : Format.values()) {
                    measure(
                            "export " + format,
                            () -> Exporter.export(
                                    graph, format, part -> OutputStream.nullOutputStream(), new Progress()));
                }
                replay();
            }
            measure("check", this::check);
            measure("compact", () -> StoreTools.compact(store, new StoreOptions()));
            measure("bulk load", this::bulkLoad);
            measure("import", this::importCsv);
            check();
            return allocated;
        }

        private void keysInCypher() throws IOException {
            commit("CREATE", () -> cypher("CREATE (n:Wide $map)-[:R $map]->(:Other)"));
            commit("SET =", () -> cypher("MATCH (n:Wide)-[r]->(m) SET n = $map, r = $map, m = $map"));
            commit("SET +=", () -> cypher("MATCH (n:Wide)-[r]->() SET n += $map, r += $map"));
            commit(
                    "copy key by key",
                    () -> cypher("MATCH (n:Wide)-[r]->(m) UNWIND keys(n) AS k SET m[k] = n[k] + r[k]"));
            commit("label", () -> cypher("MATCH (n:Other) SET n:Marked"));
            commit(
                    "properties()",
                    () -> assertThat(cypher("MATCH (n:Wide)-[r]->() RETURN properties(n) AS n, properties(r) AS r"))
                            .containsExactly(Map.of("n", map, "r", map)));
            commit("SET = {}", () -> cypher("MATCH (n:Other) SET n = {}"));
            commit("DELETE", () -> cypher("MATCH (n:Wide) DETACH DELETE n"));
        }

        private void keysInGremlin() throws IOException {
            Map<Object, Object> entries = new LinkedHashMap<>(map);
            Object[] keyValues = map.entrySet().stream()
                    .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                    .toArray();
            commit("addVertex", () -> graph.addVertex(keyValues));
            commit("addV().property(map)", () -> g.addV().property(entries).iterate());
            Map<Object, Object> search = Map.of(T.id, "merged");
            commit(
                    "mergeV creates",
                    () -> g.mergeV(search).option(Merge.onCreate, entries).iterate());
            commit(
                    "mergeV matches",
                    () -> g.mergeV(search).option(Merge.onMatch, entries).iterate());
            commit(
                    "mergeV by all keys",
                    () -> assertThat(g.mergeV(entries).toList()).hasSize(3));
            commit("valueMap", () -> assertThat(g.V("merged").valueMap().next()).hasSize(width));
            String[] keys = map.keySet().toArray(String[]::new);
            commit(
                    "values",
                    () -> assertThat(g.V("merged").values(keys).toList()).hasSize(width));
            commit("edge", () -> {
                Vertex vertex = g.V("merged").next();
                Edge edge = vertex.addEdge("loop", vertex);
                map.forEach(edge::property);
            });
            commit(
                    "drop keys",
                    () -> g.V("merged")
                            .union(__.identity(), __.outE())
                            .properties()
                            .drop()
                            .iterate());
        }

        private void values() throws IOException {
            commit("list, with a seek before each value", () -> {
                Vertex vertex = graph.addVertex(T.id, "tagged", T.label, "Tagged");
                for (int i = 0; i < width; i++) {
                    assertThat(g.V().has("Tagged", "tag", i).hasNext()).isFalse();
                    vertex.property(list, "tag", i);
                }
            });
            commit("set", () -> {
                Vertex vertex = g.V("tagged").next();
                IntStream.range(0, 2 * width).forEach(i -> vertex.property(set, "tag", i));
                IntStream.range(0, width).forEach(i -> vertex.property(list, "same", "x", T.id, "id" + i));
            });
            commit("meta-properties", () -> {
                g.V("tagged").properties("tag").property("seen", true).iterate();
                assertThat(g.V("tagged").properties().has("seen").count().next())
                        .isEqualTo(2L * width);
            });
            commit("drop values", () -> g.V("tagged").properties("same").drop().iterate());
        }

        private void replay() throws IOException {
            Path copy = Files.createDirectory(directory.resolve("copy" + width));
            try (Stream<Path> files = Files.list(store)) {
                for (Path file :
                        files.filter(each -> !each.toString().endsWith(".lock")).toList()) {
                    Files.copy(file, copy.resolve(file.getFileName()));
                }
            }
            measure("replay", () -> {
                try (CatenaGraph recovered = CatenaGraph.open(copy)) {
                    assertThat(recovered.traversal().V("tagged").values().toList())
                            .hasSize(2 * width);
                }
            });
        }

        private void check() {
            List<String> problems = new ArrayList<>();
            StoreTools.check(store, new StoreOptions(), problems::add);
            assertThat(problems).isEmpty();
        }

        private void bulkLoad() {
            try (BulkLoader loader = StoreFactory.bulkLoader(store, new StoreOptions())) {
                for (int repeat = 0; repeat < 2; repeat++) {
                    map.forEach(
                            (key, value) -> loader.vertexProperty(loader.keys().intern(key), value));
                }
                loader.addVertex(null, new int[0]);
                loader.finish();
            }
        }

        private void importCsv() throws IOException {
            Path file = Files.writeString(
                    directory.resolve(width + ".csv"),
                    "id," + String.join(",", map.keySet()) + "\nimported" + ",1".repeat(width) + "\n");

            ImportOptions options = ImportOptions.DETECTED;
            Settings settings = Settings.read(new MapConfiguration(Map.of("catena.directory", store.toString())));
            try (ImportPlan plan = ImportPlan.of(List.of(FileGroup.detected(file.toString())), options, note -> {})) {
                Counts counts = Importer.load(plan, settings, (problem, row) -> fail(row, problem), new Progress());
                assertThat(counts.vertices()).isEqualTo(1);
            }
        }

        private List<Map<String, Object>> cypher(String query) {
            return graph.cypher(query, Map.of("map", map)).toList();
        }

        private void commit(String name, Runnable work) throws IOException {
            measure(name, () -> {
                work.run();
                graph.tx().commit();
            });
        }

        private void measure(String name, Work work) throws IOException {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            work.run();
            allocated.put(name, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
    }
}
