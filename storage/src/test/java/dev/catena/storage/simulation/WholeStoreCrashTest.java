package dev.catena.storage.simulation;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.storage.ModelGraph;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.bulk.Compactor;
import dev.catena.storage.internal.bulk.Loader;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.page.CheckpointFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Crashes at every I/O point of work that is too large for the random workloads, or that bypasses the log. */
class WholeStoreCrashTest {
    private static final String INSTALL = "CheckpointFile.install in write (directory)";
    private static final String OPENING = "Recovery.prepareFiles in run (directory)";
    private static final String REPAIR = "PageFile.writeHeaderCopy in repairHeaders";
    static final List<String> SYNCS =
            List.of(INSTALL, "CheckpointFile.install in createIfAbsent (directory)", OPENING, REPAIR);

    private final SimulatedDisk disk = new SimulatedDisk(1);

    /** Whatever a crash leaves is the state before the work or the one after, and only that once the work is done. */
    private void assertAtomic(Engine engine, Runnable work) {
        ModelGraph before = Stores.call(engine, ModelGraph::read);
        List<SimulatedDisk> crashes = new ArrayList<>();
        disk.listen((call, file) -> {
            crashes.add(disk.afterPowerCut());
            return SimulatedDisk.Outcome.SUCCEEDS;
        });
        work.run();
        ModelGraph after = Stores.call(Recovery.open(disk.afterKill()), ModelGraph::read);
        Recovery.assertHoldsOneOf(Recovery.open(disk.afterPowerCut(Loss.DROPPED)), List.of(after));
        assertThat(crashes).hasSizeGreaterThan(5);
        crashes.forEach(crash -> Recovery.assertHoldsOneOf(Recovery.open(crash), List.of(before, after)));
    }

    private Engine populated() {
        Engine engine = Recovery.open(disk);
        RandomWrites.internNames(engine);
        RandomWrites writes = new RandomWrites(new Random(5));
        ModelGraph model = new ModelGraph();
        for (int round = 0; round < 4; round++) {
            Stores.run(engine, tx -> IntStream.range(0, 60).forEach(i -> writes.write(tx, model)));
        }
        return engine;
    }

    private static void load(Engine engine) {
        try (BulkLoader loader = new Loader(engine, 1 << 20)) {
            long hub = loader.addVertex("hub", Stores.NO_LABELS);
            for (int i = 0; i < 100; i++) {
                loader.addEdge(
                        null,
                        loader.addVertex(null, Stores.NO_LABELS),
                        loader.types().intern("T0"),
                        hub);
            }
            loader.finish();
        }
    }

    @Test
    void anIndexBuiltInSlicesIsWholeOrAbsent() {
        Engine engine = Opener.open(disk, new StoreOptions(), Runnable::run);
        int key = engine.keys().intern("number");
        Stores.run(
                engine,
                tx -> IntStream.range(0, 5000)
                        .forEach(i -> tx.set(VERTEX, tx.addVertex(null, Stores.NO_LABELS), key, i)));
        engine.checkpoint();
        IndexDefinition index = new IndexDefinition("numbers", VERTEX, ANY, List.of(key), true, false);
        assertAtomic(engine, () -> Stores.run(engine, tx -> tx.createIndex(index)));
        assertThat(Stores.call(engine, Transaction::indexes)).containsExactly(index);
    }

    @Test
    void aBulkLoadIsWholeOrAbsent() {
        Engine engine = populated();
        long edges = Stores.count(engine, EDGE);
        assertAtomic(engine, () -> load(engine));
        assertThat(Stores.count(Recovery.open(disk), EDGE)).isEqualTo(edges + 100);
    }

    @Test
    void compactionLosesNothing() {
        Engine engine = populated();
        ModelGraph before = Stores.call(engine, ModelGraph::read);
        assertAtomic(engine, () -> Compactor.compact(engine, Recovery.smallOptions()));
        Recovery.assertHoldsOneOf(Recovery.open(disk), List.of(before));
    }

    static void remove(SimulatedDisk target, String site) {
        target.listen((call, file) ->
                SyncSites.isSync(call) && SyncSites.current(call).equals(site)
                        ? SimulatedDisk.Outcome.IS_SKIPPED
                        : SimulatedDisk.Outcome.SUCCEEDS);
    }

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(booleans = {false, true})
    void aBackupSurvivesByTheSyncOfItsName(boolean removed) {
        Engine engine = populated();
        SimulatedDisk target = new SimulatedDisk(2);
        remove(target, removed ? INSTALL : "");
        engine.backup(target);
        ModelGraph found = Stores.call(Recovery.open(target.afterPowerCut(Loss.DROPPED)), ModelGraph::read);
        assertThat(found.sameAs(Stores.call(engine, ModelGraph::read))).isEqualTo(!removed);
    }

    /** A list that fills with the disk as a kill would leave it before each call of one kind. */
    private List<SimulatedDisk> killsBefore(SimulatedDisk.Call kind) {
        List<SimulatedDisk> killed = new ArrayList<>();
        disk.listen((call, file) -> {
            if (call == kind) {
                killed.add(disk.afterKill());
            }
            return SimulatedDisk.Outcome.SUCCEEDS;
        });
        return killed;
    }

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(booleans = {false, true})
    void eitherHeaderSufficesByTheSyncOfItsRepair(boolean removed) {
        Engine engine = populated();
        Stores.vertex(engine);
        List<ModelGraph> state = List.of(Stores.call(engine, ModelGraph::read));
        List<SimulatedDisk> killed = killsBefore(SimulatedDisk.Call.SYNC);
        engine.checkpoint();
        int losses = 0;
        for (SimulatedDisk survivor : killed) {
            remove(survivor, removed ? REPAIR : "");
            Recovery.open(survivor);
            for (int trial = 0; trial < 16; trial++) {
                SimulatedDisk damaged = survivor.afterPowerCut(Loss.TORN);
                damaged.flipBit(CheckpointFile.NAME, trial % 2 * 4096 + 3 * trial);
                losses +=
                        catchThrowable(() -> Recovery.assertHoldsOneOf(Recovery.open(damaged), state)) == null ? 0 : 1;
            }
        }
        assertThat(losses > 0).isEqualTo(removed);
    }

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(booleans = {false, true})
    void aLoadAfterAKilledCreationSurvivesByTheSyncOnOpening(boolean removed) {
        List<SimulatedDisk> killed = killsBefore(SimulatedDisk.Call.SYNC_DIRECTORY);
        Recovery.open(disk);
        SimulatedDisk survivor = killed.get(0);
        remove(survivor, removed ? OPENING : "");
        load(Recovery.open(survivor));
        assertThat(Stores.count(Recovery.open(survivor.afterPowerCut(Loss.DROPPED)), EDGE))
                .isEqualTo(removed ? 0 : 100);
    }
}
