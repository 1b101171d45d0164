package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Loading, compacting and restoring, with so little memory that every sort spills and every page is evicted. */
class BulkLoadTest {
    @TempDir
    Path directory;

    @TempDir
    Path elsewhere;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("catena.test.seeds", 5));
    }

    private static StoreOptions roomy() {
        return new StoreOptions()
                .pageBytes(512)
                .cacheBytes(16_384)
                .denseThreshold(12)
                .syncCommits(false);
    }

    private static StoreOptions tight() {
        return roomy().transactionBytes(6000);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void loadsAndCompactionsBetweenTransactionsKeepEveryIdAndValue(long seed) {
        Random random = new Random(seed);
        RandomWrites writes = new RandomWrites(random);
        ModelGraph model = new ModelGraph();
        Set<Long> everyEdge = new HashSet<>();
        for (int round = 0; round < 3; round++) {
            Set<Long> before = Set.copyOf(model.edges.keySet());
            try (Store store = StoreFactory.open(directory, roomy())) {
                RandomWrites.internNames(store);
                for (int commit = 0; commit < 6; commit++) {
                    try (Transaction tx = store.begin()) {
                        for (int i = 0; i < 60; i++) {
                            writes.write(tx, model);
                        }
                        tx.commit();
                    }
                }
            }
            load(model, writes, random, round);
            assertHolds(directory, model, random);
            model.edges
                    .keySet()
                    .forEach(handle -> assertThat(everyEdge.add(handle) || before.contains(handle))
                            .isTrue());
            StoreTools.compact(directory, tight());
            assertHolds(directory, model, random);
        }
    }

    private void load(ModelGraph model, RandomWrites writes, Random random, int round) {
        List<Object> ids = new ArrayList<>();
        model.vertices.values().forEach(vertex -> ids.add(vertex.id()));
        Map<String, Object> vertexValues = new LinkedHashMap<>();
        Map<String, List<Object>> edges = new LinkedHashMap<>();
        try (BulkLoader loader = StoreFactory.bulkLoader(directory, tight())) {
            for (int i = 0; i < 30; i++) {
                String id = "loaded " + round + " " + i;
                vertexValues.put(id, writes.value());
                loader.vertexProperty(0, "replaced");
                loader.vertexProperty(0, vertexValues.get(id));
                loader.addVertex(id, new int[] {1});
                ids.add(id);
            }
            for (int i = 0; i < 400; i++) {
                Object source = ids.get(random.nextInt(ids.size()));
                Object target = ids.get(random.nextInt(i % 2 == 0 ? 3 : ids.size()));
                String name = "edge " + round + " " + i;
                edges.put(name, Arrays.asList(source, random.nextInt(2), target, writes.value(), i % 5 == 0));
                loader.edgeProperty(0, edges.get(name).get(3));
                loader.edgeProperty(3, name);
                loader.addEdge(
                        i % 5 == 0 ? name : null,
                        loader.findVertex(source),
                        (int) edges.get(name).get(1),
                        loader.findVertex(target));
            }
            loader.finish();
        }
        // Only the handles are taken from the store; all else is what the loader was told.
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            vertexValues.forEach((id, value) -> model.vertices.put(
                    handle(tx, id),
                    new ModelGraph.Element(
                            id,
                            new ArrayList<>(List.of(1)),
                            -1,
                            -1,
                            new LinkedHashMap<>(Map.of(0, Arrays.asList(value))))));
            for (RefCursor edge = tx.scan(Kind.EDGE, ANY); edge.next(); ) {
                Object name = tx.value(Kind.EDGE, edge.ref(), 3);
                List<Object> row = edges.remove(name);
                long handle = tx.handle(Kind.EDGE, edge.ref());
                if (row != null) {
                    model.edges.put(
                            handle,
                            new ModelGraph.Element(
                                    (boolean) row.get(4) ? name : (Object) handle,
                                    List.of((int) row.get(1)),
                                    handle(tx, row.get(0)),
                                    handle(tx, row.get(2)),
                                    new LinkedHashMap<>(Map.of(0, Arrays.asList(row.get(3)), 3, List.of(name)))));
                }
            }
            assertThat(edges).isEmpty();
        }
    }

    private static long handle(Transaction tx, Object vertexId) {
        return tx.handle(Kind.VERTEX, tx.find(Kind.VERTEX, vertexId));
    }

    private static void assertHolds(Path directory, ModelGraph model, Random random) {
        List<String> problems = new ArrayList<>();
        StoreTools.check(directory, roomy(), problems::add);
        assertThat(problems).isEmpty();
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            ModelComparison.assertAgree(tx, model, random);
            assertThat(tx.indexes()).containsExactlyInAnyOrderElementsOf(model.indexes.values());
        }
    }

    private void scatter(int vertices, int edges) {
        Random random = new Random(1);
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            RandomWrites.internNames(store);
            for (int i = 0; i < vertices; i++) {
                tx.set(Kind.VERTEX, tx.addVertex(null, new int[] {0}), 0, i);
            }
            for (int i = 0; i < edges; i++) {
                tx.addEdge(null, random.nextInt(vertices), 0, random.nextInt(vertices));
            }
            tx.createIndex(new IndexDefinition("number", Kind.VERTEX, 0, List.of(0), true, false));
            tx.commit();
        }
    }

    private long fileBytes() throws IOException {
        return Files.size(directory.resolve("catena.pages"));
    }

    @Test
    void compactionGivesSpaceBackAndLaysEachVertexsEdgesTogether() throws IOException {
        scatter(2000, 20_000);
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            LongStream.range(0, 2000)
                    .filter(vertex -> vertex % 3 != 0)
                    .forEach(vertex -> tx.remove(Kind.VERTEX, vertex));
            tx.commit();
        }
        long before = fileBytes();

        StoreTools.compact(directory, tight());

        assertThat(fileBytes()).isLessThan(before / 5);
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            assertThat(tx.value(Kind.VERTEX, tx.find(Kind.VERTEX, 1998), 0)).isEqualTo(1998);
            assertThat(tx.find(Kind.VERTEX, 1)).isEqualTo(GraphView.NONE);
            PageReader pages = ((Engine) store)
                    .pages()
                    .reader(((Engine) store).core().snapshots().latest());
            assertThat((long) pages.pageLimit(Layout.FIRST_MOVED_SPACE + 2) * pages.pageBytes())
                    .as("two bytes hold a former id")
                    .isLessThan(2 * tx.count(Kind.EDGE, ANY) + pages.pageBytes());
            assertThat((long) tx.id(Kind.VERTEX, tx.addVertex(null, new int[0])))
                    .isGreaterThanOrEqualTo(2000);
            long expected = 0;
            for (RefCursor vertex = tx.scan(Kind.VERTEX, 0); vertex.next(); ) {
                for (EdgeCursor edge = tx.edges(vertex.ref(), Side.OUT, ALL_TYPES); edge.next(); ) {
                    assertThat(edge.ref()).isEqualTo(expected++);
                }
            }
            assertThat(expected).isEqualTo(tx.count(Kind.EDGE, ANY)).isPositive();
        }
    }

    @Test
    void aRefusedRowAddsNothingAndTheLoadGoesOn() {
        scatter(10, 0);
        try (BulkLoader loader = StoreFactory.bulkLoader(directory, tight())) {
            loader.vertexProperty(0, 7L);
            assertThatThrownBy(() -> loader.addVertex("a", new int[] {0}))
                    .isInstanceOf(DuplicateException.class)
                    .hasMessageContaining("k0 = 7");
            assertThatThrownBy(() -> loader.addVertex(3, new int[0]))
                    .hasMessage("There is already a vertex with the id 3");
            long added = loader.addVertex("a", new int[] {0});
            loader.addEdge(1, added, 0, added);
            assertThatThrownBy(() -> loader.addEdge(1L, added, 0, added))
                    .hasMessage("There is already an edge with the id 1");
            loader.finish();
        }
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            assertThat(tx.count(Kind.VERTEX, ANY)).isEqualTo(11);
            assertThat(tx.count(Kind.EDGE, ANY)).isEqualTo(1);
            assertThat(tx.keys(Kind.VERTEX, tx.find(Kind.VERTEX, "a"))).isEmpty();
        }
    }

    @Test
    void anUnfinishedLoadLeavesTheStoreAsItWas() throws IOException {
        scatter(100, 300);
        long before = fileBytes();
        try (BulkLoader loader = StoreFactory.bulkLoader(directory, tight())) {
            for (int i = 0; i < 3000; i++) {
                loader.addEdge("e" + i, loader.addVertex(null, new int[] {1}), 0, 5);
            }
        }
        assertThat(fileBytes()).isLessThanOrEqualTo(before);
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("catena.pages", "catena.lock");
        try (Store store = StoreFactory.open(directory, roomy());
                Transaction tx = store.begin()) {
            assertThat(tx.count(Kind.VERTEX, ANY)).isEqualTo(100);
            assertThat(tx.count(Kind.EDGE, ANY)).isEqualTo(300);
        }
    }

    @Test
    void restoreVerifiesTheBackupAndNeedsAnEmptyTarget() throws IOException {
        scatter(100, 300);
        Path backup = elsewhere.resolve("backup");
        try (Store store = StoreFactory.open(directory, roomy())) {
            store.backup(backup);
        }
        assertThatThrownBy(() -> StoreTools.restore(backup, directory)).hasMessageContaining("is not empty");

        StoreTools.restore(backup, elsewhere.resolve("restored"));
        try (Store store = StoreFactory.open(elsewhere.resolve("restored"), roomy());
                Transaction tx = store.begin()) {
            assertThat(tx.count(Kind.EDGE, ANY)).isEqualTo(300);
        }

        byte[] bytes = Files.readAllBytes(backup.resolve("catena.pages"));
        bytes[9000] ^= 1;
        Files.write(backup.resolve("catena.pages"), bytes);
        assertThatThrownBy(() -> StoreTools.restore(backup, elsewhere.resolve("refused")))
                .isInstanceOf(CorruptStoreException.class)
                .hasMessageContaining(backup.resolve("catena.pages") + " is damaged")
                .satisfies(e -> Stores.assertNamesByte(e.getMessage(), 9000));
        assertThat(StoreFactory.existsIn(elsewhere.resolve("refused"))).isFalse();
    }
}
