package dev.catena.storage.exhaustion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.FeedConsumer;
import dev.catena.storage.ModelGraph;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.bulk.Compactor;
import dev.catena.storage.internal.bulk.Loader;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.simulation.Recovery;
import dev.catena.storage.simulation.SimulatedDisk;
import dev.catena.storage.simulation.SyncSites;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * One thread takes a store through all that it can do, with Errors thrown at seeded points. After each step the store
 * must hold what its answers said, in memory and after a power cut, check clean, and accept the next commit.
 */
class LoneWriter implements LongConsumer {
    /** Also reads the change feed, which must keep a copy equal to the store. */
    static final class WithHistory extends LoneWriter {
        WithHistory() {
            super.consumer = new FeedConsumer();
        }
    }

    private static final int STEPS = 60;
    private static final double CHANCE = 0.0006;
    private static final Set<String> WRITES =
            Set.of("addVertex", "addEdge", "remove", "set", "setValues", "unset", "setLabels");

    private final Queue<Runnable> background = new ArrayDeque<>();
    private Random random;
    private RandomWrites writes;
    /** Null for a store in memory. */
    private SimulatedDisk disk;

    private Engine engine;
    private ModelGraph model = new ModelGraph();
    private boolean failingSyncs;
    /** Null where the store keeps no history. */
    private FeedConsumer consumer;

    @Override
    public void accept(long seed) {
        ErrorPoints.seed(seed);
        random = new Random(new SplittableRandom(seed).nextLong());
        writes = new RandomWrites(random);
        if (seed % 5 == 4) {
            engine = Opener.inMemory(Recovery.smallOptions().historyHours(consumer == null ? 0 : 1));
        } else {
            disk = new SimulatedDisk(seed);
            disk.listen((call, file) -> failingSyncs && SyncSites.isSync(call) && random.nextInt(8) == 0
                    ? SimulatedDisk.Outcome.FAILS
                    : SimulatedDisk.Outcome.SUCCEEDS);
            open();
        }
        RandomWrites.internNames(engine);
        for (int step = 0; step < STEPS; step++) {
            step(seed % 5 == 3);
        }
    }

    private void step(boolean withFailingSyncs) {
        Engine before = engine;
        ModelGraph seen = model;
        Transaction reader = engine.begin();
        failingSyncs = withFailingSyncs;
        int dice = random.nextInt(disk == null ? 72 : 100);
        if (dice < 55) {
            commit();
        } else if (dice < 63) {
            failInAWrite();
        } else if (dice < 67) {
            attempt(() -> engine.keys().intern("new " + random.nextInt(40)));
        } else if (dice < 72) {
            attempt(() -> ModelGraph.read(reader));
        } else if (dice < 86) {
            attempt(background.isEmpty() ? engine::checkpoint : background.remove());
        } else if (dice < 90) {
            backUp();
        } else {
            reader.close();
            workOffline(dice);
        }
        failingSyncs = false;
        if (engine == before) {
            assertThat(ModelGraph.read(reader).sameAs(seen))
                    .as("an old snapshot is intact")
                    .isTrue();
            reader.close();
        }
        verify();
    }

    /** The failure, or null. */
    private Throwable attempt(Runnable work) {
        long thrownBefore = ErrorPoints.thrown();
        try {
            ErrorPoints.during(CHANCE, work);
            return null;
        } catch (VirtualMachineError | StoreException e) {
            boolean explained = ErrorPoints.caused(e)
                    || e.getCause() instanceof IOException
                    || e instanceof ConflictException
                    || (e instanceof UnknownOutcomeException && ErrorPoints.thrown() > thrownBefore);
            if (!explained) {
                throw e;
            }
            return e;
        }
    }

    private void commit() {
        ModelGraph next = model.copy();
        try (Transaction tx = engine.begin()) {
            for (int left = 1 + random.nextInt(random.nextBoolean() ? 4 : 24); left > 0; left--) {
                writes.write(tx, next);
            }
            Throwable failure = attempt(tx::commit);
            if (failure == null) {
                model = next;
            } else if (failure instanceof UnknownOutcomeException) {
                assertAcceptsACommit();
                model = Recovery.assertHoldsOneOf(engine, List.of(model, next));
            }
        }
    }

    /** Its program catches the Error and commits all the same, which must store whole writes or nothing. */
    private void failInAWrite() {
        failingSyncs = false;
        assertAcceptsACommit();
        ModelGraph whole = model;
        try (Transaction tx = engine.begin()) {
            try {
                for (int left = 24; left > 0; left--) {
                    ModelGraph next = whole.copy();
                    writes.write(failingInWrites(tx), next);
                    whole = next;
                }
            } catch (VirtualMachineError e) {
                assertThat(e).hasMessage("seeded");
            }
            tx.commit();
            model = whole;
        } catch (StoreException e) {
            assertThat(e).hasMessageContaining("half way");
        }
    }

    private static Transaction failingInWrites(Transaction tx) {
        return (Transaction) Proxy.newProxyInstance(
                Transaction.class.getClassLoader(), new Class<?>[] {Transaction.class}, (proxy, method, arguments) -> {
                    if (WRITES.contains(method.getName())) {
                        ErrorPoints.arm(CHANCE / 8, null);
                    }
                    try {
                        return method.invoke(tx, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    } finally {
                        ErrorPoints.disarm();
                    }
                });
    }

    private void backUp() {
        SimulatedDisk target = new SimulatedDisk(random.nextLong());
        Throwable failure = attempt(() -> engine.backup(target));
        if (failure == null || target.list().contains(CheckpointFile.NAME)) {
            Recovery.assertHoldsOneOf(Recovery.open(target), List.of(model));
        }
    }

    private void workOffline(int dice) {
        if (dice < 94) {
            load();
        } else if (dice < 96) {
            attempt(() -> Compactor.compact(engine, Recovery.smallOptions()));
        } else {
            attempt(engine::close);
        }
        failingSyncs = false;
        engine.closeForReplacement();
        open();
    }

    private void load() {
        AtomicBoolean finished = new AtomicBoolean();
        AtomicBoolean unknown = new AtomicBoolean();
        Throwable failure = attempt(() -> {
            BulkLoader loader = new Loader(engine, 1 << 20);
            try {
                long hub = loader.addVertex(null, Stores.NO_LABELS);
                for (int i = 0; i < 8; i++) {
                    loader.addEdge(null, loader.addVertex(null, Stores.NO_LABELS), 0, hub);
                }
                loader.finish();
                finished.set(true);
            } catch (UnknownOutcomeException e) {
                unknown.set(true);
            } finally {
                loader.close();
            }
        });
        failingSyncs = false;
        engine.closeForReplacement();
        // Only the call of close itself may still fail.
        assertThat(finished.get() && failure instanceof StoreException)
                .as("A load that was stored reports a failure")
                .isFalse();
        ModelGraph found = Stores.call(Recovery.open(disk.afterKill()), ModelGraph::read);
        if (finished.get() || (unknown.get() && !found.sameAs(model))) {
            assertThat(found.edges).hasSize(model.edges.size() + 8).containsAllEntriesOf(model.edges);
            model = found;
        }
    }

    private void open() {
        StoreOptions options = Recovery.smallOptions()
                .cacheBytes(8192L << random.nextInt(3))
                .checkpointBytes(1000L << random.nextInt(4))
                .historyHours(consumer == null ? 0 : 1);
        background.clear();
        engine = null;
        attempt(() -> engine = Opener.open(disk, options, background::add));
        if (engine == null) {
            engine = Opener.open(disk, options, background::add);
        }
        RandomWrites.internNames(engine);
    }

    private void verify() {
        if (consumer != null && random.nextInt(4) == 0) {
            attempt(() -> engine.changes(null, 1));
            consumer.catchUp(engine, 50);
        }
        // Not always, since these would mend what the next step should meet unmended.
        if (random.nextInt(3) == 0) {
            assertAcceptsACommit();
            Recovery.assertHoldsOneOf(engine, List.of(model));
        }
        assertThat(Stores.call(engine, ModelGraph::read).sameAs(model))
                .as("A commit is lost or in part")
                .isTrue();
        if (disk != null) {
            Recovery.assertHoldsOneOf(
                    Recovery.open(random.nextBoolean() ? disk.afterKill() : disk.afterPowerCut()), List.of(model));
        }
    }

    /** The first attempt may be what makes it recover. */
    private void assertAcceptsACommit() {
        failingSyncs = false;
        Consumer<Transaction> nothing = tx -> tx.setVariable("absent", null);
        assertThat(Stores.attempt(engine, nothing) || Stores.attempt(engine, nothing))
                .isTrue();
    }
}
