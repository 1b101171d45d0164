package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.simulation.SimulatedDisk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Large removals beside other commits. What those wait for is counted in records. */
class StagedRemovalTest extends DiskStoreFixture {
    @Override
    protected StoreOptions options() {
        return super.options().denseThreshold(8).cacheBytes(256 << 10);
    }

    private Engine engine() {
        return (Engine) store;
    }

    private long hub(int degree) {
        long hub = Stores.vertex(store);
        Stores.addSpokes(store, hub, FIRST, degree);
        return hub;
    }

    private long lockedWork(Runnable work) {
        long before = engine().core().committer().lockedWork();
        work.run();
        return engine().core().committer().lockedWork() - before;
    }

    private void removeBeside(long hub, Runnable meanwhile) {
        try (Transaction tx = StagedCommit.begin(engine(), meanwhile)) {
            tx.remove(VERTEX, hub);
            tx.commit();
        }
    }

    @Test
    void theWorkThatOthersWaitForDoesNotGrowWithDegree() {
        for (int degree : new int[] {100, 20_000}) {
            long hub = hub(degree);
            assertThat(lockedWork(() -> run(tx -> {
                        tx.setUser("ada");
                        assertThat(tx.degree(hub, Side.BOTH, ALL_TYPES)).isEqualTo(degree);
                        tx.remove(VERTEX, hub);
                        Stores.vertex(store);
                    })))
                    .isLessThan(30);
            assertThat(Stores.count(store, EDGE)).isZero();
        }
        assertThat(store.metrics().openTransactions()).isZero();
    }

    @Test
    void norWithTheSizeOfADroppedIndex() {
        hub(5000);
        run(tx -> tx.createIndex(new IndexDefinition("all", EDGE, FIRST, List.of(FIRST), false, true)));
        assertThat(lockedWork(() -> run(tx -> tx.dropIndex("all")))).isZero();
    }

    @Test
    void itIsWholeOrAbsentForEveryReaderAndKeepsWhatOthersCommitted() {
        long hub = hub(5000);
        long other = hub(10);
        try (Transaction old = store.begin()) {
            long work = lockedWork(() -> removeBeside(hub, () -> {
                assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(5000);
                Stores.addSpokes(store, other, SECOND, 3);
                Stores.assertClean(store);
                store.checkpoint();
            }));
            assertThat(work).isLessThan(1000);
            assertThat(Stores.refs(old.edges(hub, Side.IN, ALL_TYPES))).hasSize(5000);
        }
        assertThat(Stores.count(store, EDGE)).isEqualTo(16);
        Stores.assertClean(store);
        reopen();
        assertThat(Stores.degree(store, other, Side.IN)).isEqualTo(16);
    }

    @Test
    void anEdgeThatAnotherRemovesMeanwhileIsFreedOnce() {
        long hub = Stores.vertex(store);
        Iterator<Long> edges = Stores.addSpokes(store, hub, FIRST, 500).iterator();
        long work = lockedWork(() -> removeBeside(hub, () -> {
            run(tx -> tx.remove(EDGE, edges.next()));
            run(tx -> tx.remove(VERTEX, tx.source(edges.next())));
        }));
        assertThat(work).isLessThan(1000);
        // The records that were freed first are handed out while a reader keeps the others back.
        long next = Stores.vertex(store);
        assertThat(Stores.addSpokes(store, next, FIRST, 600))
                .doesNotHaveDuplicates()
                .containsAll(LongStream.range(0, 500).boxed().toList());
    }

    @Test
    void anEdgeAddedMeanwhileIsAConflictThatChangesNothing() {
        long hub = hub(500);
        assertThatThrownBy(() -> removeBeside(hub, () -> Stores.addSpokes(store, hub, FIRST, 1)))
                .isInstanceOf(ConflictException.class);
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(502);
        assertThat(engine().core().snapshots().pinCount()).isZero();
    }

    @Test
    void aRefusalAfterThePagesWereAdoptedChangesNothing() {
        long hub = hub(5000);
        run(tx -> tx.createIndex(new IndexDefinition("unique", VERTEX, FIRST, List.of(FIRST), true, false)));
        assertThatThrownBy(() -> run(tx -> {
                    tx.remove(VERTEX, hub);
                    IntStream.range(0, 2)
                            .forEach(i -> tx.set(VERTEX, tx.addVertex(null, new int[] {FIRST}), FIRST, "same"));
                }))
                .isInstanceOf(DuplicateException.class);
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(5000);
    }

    @Test
    void aWriterToTheHubWaitsAndThenConflicts() throws Exception {
        long hub = hub(500);
        FutureTask<Boolean> rival =
                new FutureTask<>(() -> Stores.attempt(store, tx -> tx.addEdge(null, hub, FIRST, hub)));
        Thread thread = new Thread(rival);
        removeBeside(hub, () -> {
            if (thread.getState() == Thread.State.NEW) {
                thread.start();
            }
            while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
        });
        assertThat(rival.get()).isFalse();
        assertThat(Stores.count(store, EDGE)).isZero();
    }

    @Test
    void hubsThatShareEdgesGoSideBySideUnderWriters() throws Exception {
        long[] hubs = {hub(3000), hub(3000), hub(3000)};
        long busy = hub(10);
        run(tx -> IntStream.range(0, 90).forEach(i -> tx.addEdge(null, hubs[i % 3], SECOND, hubs[i / 30])));
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Callable<Object>> work = new ArrayList<>();
        for (long hub : hubs) {
            work.add(Executors.callable(() -> Stores.retry(store, tx -> tx.remove(VERTEX, hub))));
            work.add(Executors.callable(
                    () -> IntStream.range(0, 300).forEach(i -> Stores.addSpokes(store, busy, FIRST, 1))));
        }
        for (Future<Object> done : threads.invokeAll(work)) {
            done.get();
        }
        threads.shutdown();
        assertThat(Stores.count(store, EDGE)).isEqualTo(910);
    }

    /** The others do anything at all, to the hub too. Then all of it stands, and the removal either with it or not at all. */
    @Test
    void randomCommitsBesideARemovalAgreeWithTheModel() {
        int adopted = 0;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            RandomWrites writes = new RandomWrites(random);
            StoreOptions small = new StoreOptions()
                    .pageBytes(512)
                    .cacheBytes(16 << 10)
                    .denseThreshold(2 + seed)
                    .removalThreshold(1)
                    .syncCommits(false);
            ModelGraph model = new ModelGraph();
            try (Engine engine = Opener.open(new SimulatedDisk(seed), small, Runnable::run)) {
                RandomWrites.internNames(engine);
                for (int round = 0; round < 25; round++) {
                    Stores.run(engine, tx -> IntStream.range(0, 60).forEach(i -> writes.write(tx, model)));
                    adopted += removeAnyBesideOthers(engine, model, writes, random) ? 1 : 0;
                    Stores.run(engine, tx -> ModelComparison.assertAgree(tx, model, random));
                    Stores.assertClean(engine);
                }
            }
        }
        assertThat(adopted).isGreaterThan(100);
    }

    private static boolean removeAnyBesideOthers(Engine engine, ModelGraph model, RandomWrites writes, Random random) {
        long victim = List.copyOf(model.vertices.keySet()).get(random.nextInt(model.vertices.size()));
        Runnable others = () -> Stores.run(engine, tx -> IntStream.range(0, 4).forEach(i -> writes.write(tx, model)));
        try (Transaction tx = StagedCommit.begin(engine, others)) {
            tx.remove(VERTEX, tx.resolve(VERTEX, victim));
            tx.commit();
            model.remove(VERTEX, victim);
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    @Test
    void theCheckpointAfterItIsNobodysToWaitForAndSyncsAsItGoes() {
        SimulatedDisk disk = new SimulatedDisk(1);
        Queue<Runnable> background = new ArrayDeque<>();
        try (Engine engine = Opener.open(disk, new StoreOptions().checkpointBytes(64 << 10), background::add)) {
            RandomWrites.internNames(engine);
            long hub = Stores.vertex(engine);
            Stores.addSpokes(engine, hub, FIRST, 60_000);
            background.remove().run();
            long checkpoints = engine.durability().checkpointer().checkpoints();

            Stores.run(engine, tx -> tx.remove(VERTEX, hub));
            IntStream.range(0, 10).forEach(i -> Stores.vertex(engine));
            assertThat(engine.durability().checkpointer().checkpoints()).isEqualTo(checkpoints);

            List<Integer> writesPerSync = new ArrayList<>(List.of(0));
            disk.listen((call, file) -> {
                if (file.equals(CheckpointFile.NAME)) {
                    writesPerSync.add(0, call == SimulatedDisk.Call.SYNC ? 0 : writesPerSync.remove(0) + 1);
                }
                return SimulatedDisk.Outcome.SUCCEEDS;
            });
            background.remove().run();
            assertThat(writesPerSync.stream().mapToInt(Integer::intValue).summaryStatistics())
                    .matches(writes -> writes.getSum() > 1500 && writes.getMax() < 550);
        }
    }

    @Test
    void aDiskThatFailsAtAnyPointLeavesItWholeOrAbsentInTheGraphAndTheFeed() {
        Set<Long> edgesLeft = new HashSet<>();
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            StoreOptions small = new StoreOptions()
                    .pageBytes(512)
                    .cacheBytes(8 << 10)
                    .checkpointBytes(4096)
                    .removalThreshold(100)
                    .historyHours(1);
            SimulatedDisk disk = new SimulatedDisk(seed);
            try (Engine engine = Opener.open(disk, small, Runnable::run)) {
                RandomWrites.internNames(engine);
                long hub = Stores.vertex(engine);
                Stores.addSpokes(engine, hub, FIRST, 600);
                FeedConsumer consumer = FeedConsumer.of(engine);
                AtomicInteger callsLeft = new AtomicInteger(random.nextInt(400));
                if (seed % 2 == 0) {
                    disk.leaveRoom(random.nextInt(100_000));
                } else {
                    disk.listen((call, file) -> callsLeft.getAndDecrement() == 0
                            ? SimulatedDisk.Outcome.FAILS
                            : SimulatedDisk.Outcome.SUCCEEDS);
                }

                boolean removed = succeeds(() -> {
                    try (Transaction tx = StagedCommit.begin(engine, () -> succeeds(() -> Stores.vertex(engine)))) {
                        tx.remove(VERTEX, hub);
                        tx.commit();
                    }
                });
                disk.makeRoom();
                callsLeft.set(-1);
                Stores.vertex(engine);

                try (Engine afterCut = Opener.open(disk.afterPowerCut(), small, Runnable::run)) {
                    for (Engine each : List.of(engine, afterCut)) {
                        assertThat(Stores.count(each, EDGE)).as("seed %d", seed).isEqualTo(removed ? 0 : 600);
                        consumer.copy().catchUp(each, 500);
                        Stores.assertClean(each);
                    }
                }
                edgesLeft.add(Stores.count(engine, EDGE));
            }
        }
        assertThat(edgesLeft).hasSize(2);
    }

    private static boolean succeeds(Runnable work) {
        try {
            work.run();
            return true;
        } catch (StoreException e) {
            return false;
        }
    }
}
