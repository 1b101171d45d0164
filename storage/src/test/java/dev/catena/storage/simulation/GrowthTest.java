package dev.catena.storage.simulation;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files follow the data and not its history, and recovery follows the log. */
class GrowthTest {
    private static final int CHECKPOINT_BYTES = 32 << 10;
    private static final StoreOptions OPTIONS =
            new StoreOptions().cacheBytes(256 << 10).checkpointBytes(CHECKPOINT_BYTES);

    @Test
    void underSteadyChurnTheFilesStopGrowingAndTheLogStaysBounded() {
        SimulatedDisk disk = new SimulatedDisk(1);
        Engine store = Opener.open(disk, OPTIONS, Runnable::run);
        RandomWrites.internNames(store);
        Stores.run(store, tx -> tx.createIndex(new IndexDefinition("index", VERTEX, ANY, List.of(0), false, false)));
        long hub = Stores.vertex(store);
        Random random = new Random(1);
        long[] largest = new long[4];
        int live = 1000;
        for (int commit = 0; commit < 2000; commit++) {
            int first = 10 * commit;
            Stores.run(
                    store,
                    tx -> IntStream.range(first, first + 10).forEach(number -> {
                        long vertex = tx.addVertex("item " + number, Stores.NO_LABELS);
                        tx.set(VERTEX, vertex, 0, number);
                        tx.set(VERTEX, vertex, 1, "x".repeat(random.nextInt(400)));
                        tx.addEdge(null, vertex, number % 3, hub);
                        tx.remove(VERTEX, tx.find(VERTEX, "item " + (number - live)));
                    }));
            largest[commit / 500] = store.metrics().pageFileBytes();
            assertThat(disk.usedBytes() - store.metrics().pageFileBytes()).isLessThan(2L * CHECKPOINT_BYTES);
        }
        // Each quarter replaces all the data five times. A high-water mark may creep; a leak of a record an item fails.
        assertThat(largest[3]).isLessThanOrEqualTo(largest[1] * 110 / 100);
        assertThat(Stores.count(store, EDGE)).isEqualTo(live);
        Stores.assertClean(store);
    }

    @ParameterizedTest
    @ValueSource(ints = {4000, 7000, 20_000})
    void closingGivesBackTheSectorsThatCheckpointsLeftFree(int changed) {
        SimulatedDisk disk = new SimulatedDisk(1);
        Engine store = Opener.open(disk, OPTIONS, Runnable::run);
        RandomWrites.internNames(store);
        int vertices = 20_000;
        Stores.run(store, tx -> IntStream.range(0, vertices).forEach(i -> tx.addVertex(null, Stores.NO_LABELS)));
        store.checkpoint();
        long packed = store.metrics().pageFileBytes();
        Stores.run(store, tx -> IntStream.range(0, changed).forEach(i -> tx.set(VERTEX, i, 0, i)));
        store.checkpoint();
        assertThat(store.metrics().pageFileBytes()).isGreaterThan(packed + packed * changed / vertices * 9 / 10);

        store.close();

        Engine reopened = Opener.open(disk.afterPowerCut(), OPTIONS, Runnable::run);
        assertThat(reopened.metrics().pageFileBytes()).isLessThan(packed * 11 / 10);
        Stores.run(
                reopened,
                tx -> IntStream.range(0, changed)
                        .forEach(i -> assertThat(tx.value(VERTEX, i, 0)).isEqualTo(i)));
        Stores.assertClean(reopened);
    }

    private static long bytesReadByRecovery(int storedVertices, int loggedCommits) {
        SimulatedDisk disk = new SimulatedDisk(1);
        Engine store = Opener.open(disk, OPTIONS, Runnable::run);
        RandomWrites.internNames(store);
        Stores.addSpokes(store, Stores.vertex(store), 0, storedVertices);
        store.checkpoint();
        IntStream.range(0, loggedCommits).forEach(i -> Stores.run(store, tx -> tx.set(VERTEX, 64L * i, 0, i)));
        SimulatedDisk crashed = disk.afterPowerCut();
        Opener.open(crashed, OPTIONS, Runnable::run);
        return crashed.bytesRead();
    }

    @Test
    void recoveryReadsWhatTheLogTouchesAndNotTheStore() {
        long small = bytesReadByRecovery(2000, 20);
        long large = bytesReadByRecovery(20_000, 20);
        assertThat(large).isLessThan(small + 4 * 4096);
        // A page takes at least one sector.
        assertThat(bytesReadByRecovery(20_000, 200)).isGreaterThan(large + 150 * 512);
    }
}
