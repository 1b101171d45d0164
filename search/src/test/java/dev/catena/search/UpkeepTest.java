package dev.catena.search;

import static dev.catena.search.Fixture.INDEXES;
import static dev.catena.search.Fixture.QUERY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.bulk.Compactor;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexTreeWriter;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.simulation.SimulatedDisk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ranked indexes come through crashes, copies and loads as the other indexes do. */
class UpkeepTest {

    private static StoreOptions options() {
        return new StoreOptions()
                .pageBytes(512)
                .checkpointBytes(16_384)
                .cacheBytes(32_768)
                .denseThreshold(6);
    }

    /** The scores that each index gives. A compaction changes the refs. */
    private static List<List<Double>> answers(Store store) {
        return Stores.call(
                store,
                tx -> INDEXES.stream()
                        .filter(tx.indexes()::contains)
                        .map(index -> Fixture.answer(tx, index))
                        .map(hits -> hits.stream().map(Hit::score).toList())
                        .toList());
    }

    @Test
    void aPowerCutAtAnyCallLeavesTheCommitBeforeOrAfter() {
        RandomContent content = new RandomContent(new Random(1));
        SimulatedDisk disk = new SimulatedDisk(1);
        Engine engine = Fixture.named(Opener.open(disk, options(), Runnable::run));
        List<SimulatedDisk> cuts = new ArrayList<>();
        disk.listen((call, file) -> {
            cuts.add(disk.afterPowerCut());
            return SimulatedDisk.Outcome.SUCCEEDS;
        });
        int recovered = 0;
        for (int commit = 0; commit < 14; commit++) {
            List<List<Double>> before = answers(engine);
            boolean builds = commit == 3;
            Stores.run(engine, tx -> {
                IntStream.range(0, 6).forEach(i -> content.write(tx));
                INDEXES.stream().filter(index -> builds).forEach(tx::createIndex);
            });
            List<List<Double>> after = answers(engine);
            for (SimulatedDisk cut : cuts) {
                try (Engine reopened = Opener.open(cut, options(), Runnable::run)) {
                    Stores.assertClean(reopened);
                    assertThat(answers(reopened)).isIn(before, after);
                    recovered++;
                }
            }
            cuts.clear();
        }
        assertThat(recovered).isGreaterThan(100);
        assertThat(answers(engine)).hasSize(INDEXES.size()).noneMatch(List::isEmpty);
    }

    @Test
    void aBackupACompactionAndABulkLoadKeepThem(@TempDir Path folder) {
        RandomContent content = new RandomContent(new Random(2));
        Path directory = folder.resolve("store");
        List<List<Double>> expected;
        try (Store store = Fixture.named(StoreFactory.open(directory, options()))) {
            Stores.run(store, tx -> INDEXES.forEach(tx::createIndex));
            IntStream.range(0, 10)
                    .forEach(round ->
                            Stores.run(store, tx -> IntStream.range(0, 20).forEach(i -> content.write(tx))));
            expected = answers(store);
            store.backup(folder.resolve("backup"));
        }
        Compactor.compact(Opener.open(directory, options()), options());
        try (Store backup = StoreFactory.openBackup(folder.resolve("backup"), options());
                Store compacted = StoreFactory.open(directory, options())) {
            assertThat(answers(backup)).isEqualTo(expected);
            assertThat(answers(compacted)).isEqualTo(expected);
            Stores.assertClean(compacted);
        }
        try (BulkLoader loader = StoreFactory.bulkLoader(directory, options())) {
            loader.vertexProperty(Fixture.TITLE, "hub");
            loader.vertexProperty(Fixture.VECTOR, QUERY);
            long vertex = loader.addVertex(null, new int[] {Fixture.FIRST});
            loader.edgeProperty(Fixture.TITLE, "hub");
            loader.edgeProperty(Fixture.VECTOR, QUERY);
            loader.addEdge(null, vertex, Fixture.FIRST, vertex);
            loader.finish();
        }
        try (Store loaded = StoreFactory.open(directory, options())) {
            assertThat(answers(loaded).stream().map(List::size))
                    .isEqualTo(
                            expected.stream().map(scores -> scores.size() + 1).toList());
            Stores.assertClean(loaded);
        }
    }

    @Test
    void anIndexIsBuiltWhileOthersWrite() throws Exception {
        RandomContent content = new RandomContent(new Random(3));
        try (Store store = Fixture.inMemory()) {
            Stores.run(store, tx -> IntStream.range(0, 2500).forEach(i -> content.write(tx)));
            CompletableFuture<Void> build =
                    CompletableFuture.runAsync(() -> Stores.run(store, tx -> INDEXES.forEach(tx::createIndex)));
            do {
                Stores.retry(store, content::write);
            } while (!build.isDone());
            build.get();
            Stores.assertClean(store);
            Stores.run(store, tx -> VectorTest.assertFindsAll(tx, INDEXES.get(1), QUERY));
        }
    }

    @Test
    void theCheckerFindsAMissingEntryAndAWrongCell() {
        for (IndexDefinition index : INDEXES.subList(0, 2)) {
            assertThat(problemsAfter(index, (tree, trees, root) -> {
                        KeyCursor first = tree.entries(Bytes.EMPTY, IndexTree.END_OF_ENTRIES);
                        first.next();
                        trees.remove(root, first.copy());
                    }))
                    .anyMatch(problem -> problem.contains("lacks an entry"));
            assertThat(problemsAfter(index, (tree, trees, root) -> {
                        IndexTree.Cells last = tree.cells(Bytes.EMPTY, true);
                        last.next();
                        byte[] bytes = last.bytes().read(last.bytes().remaining());
                        bytes[bytes.length - 1]++;
                        tree.put(last.key(), bytes);
                    }))
                    .anyMatch(problem -> problem.contains("but says") || problem.contains("wrong code or place"));
        }
    }

    private interface Damage {
        void to(IndexTreeWriter tree, TreeWriter trees, int root);
    }

    private static List<String> problemsAfter(IndexDefinition index, Damage damage) {
        RandomContent content = new RandomContent(new Random(4));
        try (Engine engine = Fixture.named(Opener.inMemory(options()))) {
            Stores.run(engine, tx -> {
                IntStream.range(0, 100).forEach(i -> content.write(tx));
                tx.createIndex(index);
            });
            Snapshots snapshots = engine.core().snapshots();
            Schema schema = snapshots.latest().schema();
            StoredIndex stored = schema.readyByName(index.name());
            PageWriter pages = snapshots.writer();
            TreeWriter trees = new TreeWriter(pages);
            damage.to(
                    new IndexTreeWriter(
                            pages, new StoredGraph(pages, engine.core().names()), trees, stored),
                    trees,
                    stored.root());
            snapshots.publish(snapshots.prepare(pages, schema));
            return Stores.problems(engine);
        }
    }
}
