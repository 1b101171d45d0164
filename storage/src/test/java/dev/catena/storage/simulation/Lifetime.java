package dev.catena.storage.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.ModelGraph;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StagedCommit;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.StoreTransaction;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A random workload on one disk, from its opening on. At each I/O call the power is cut on a copy of the disk, which
 * must then recover. Some copies get a short lifetime of their own, so that recoveries crash too.
 */
final class Lifetime implements SimulatedDisk.Listener {
    private static final int MAX_DEPTH = 2;

    private final Simulation simulation;
    private final Random random;
    private final RandomWrites writes;
    private final SimulatedDisk disk;
    private final boolean syncCommits;
    private final History history;
    private final int depth;
    private final Queue<Runnable> dueCheckpoints = new ArrayDeque<>();
    private final Set<String> filesMissingTheirSync = new HashSet<>();
    private Engine engine;
    private Simulation.Event phase = Simulation.Event.CRASH_IN_RECOVERY;
    private boolean faulty;
    private boolean outcomeUnknown;

    Lifetime(
            Simulation simulation,
            Random random,
            SimulatedDisk disk,
            boolean syncCommits,
            List<ModelGraph> candidates,
            int depth) {
        this.simulation = simulation;
        this.random = random;
        this.writes = new RandomWrites(random);
        this.disk = disk;
        this.syncCommits = syncCommits;
        this.history = new History(syncCommits, candidates);
        this.depth = depth;
        disk.listen(this);
    }

    void live(int steps, boolean withFaults) {
        faulty = withFaults;
        open();
        for (int step = 0; step < steps; step++) {
            if (faulty && random.nextInt(6) == 0) {
                disk.leaveRoom(random.nextInt(1500));
            }
            Transaction reader = engine.begin();
            ModelGraph seen = history.latest();
            Core before = engine.core();
            transact(engine::begin);
            learnOutcome();
            if (random.nextInt(4) == 0) {
                removeBesideCommits();
                learnOutcome();
            }
            if (!dueCheckpoints.isEmpty() || random.nextInt(5) == 0) {
                checkpoint();
                learnOutcome();
            }
            assertThat(ModelGraph.read(reader).sameAs(seen))
                    .as("an old snapshot is intact")
                    .isTrue();
            reader.close();
            if (engine.core() != before) {
                simulation.count(Simulation.Event.RECOVERY_WHILE_OPEN);
            }
            disk.makeRoom();
            cutPower();
            if (depth == 0 && simulation.removedSync == null) {
                flipBit();
                flipBit();
            }
            if (random.nextInt(12) == 0) {
                reopen();
            }
        }
    }

    /** The store is not reopened: it must recover by itself, and then tell. */
    private void learnOutcome() {
        phase = Simulation.Event.CRASH_IN_RECOVERY;
        disk.makeRoom();
        while (outcomeUnknown) {
            try {
                engine.recover();
                outcomeUnknown = false;
                history.settle(Recovery.assertHoldsOneOf(engine, history.afterKill()));
            } catch (StoreException e) {
                requireInjected(e);
            }
        }
    }

    private void open() {
        phase = Simulation.Event.CRASH_IN_RECOVERY;
        StoreOptions options = Recovery.smallOptions()
                .cacheBytes(8192L << random.nextInt(4))
                .checkpointBytes(1000L << random.nextInt(4))
                .denseThreshold(2 + random.nextInt(10))
                .removalThreshold(1 + random.nextInt(6))
                .syncCommits(syncCommits);
        for (engine = null; engine == null; ) {
            try {
                engine = Opener.open(disk, options, dueCheckpoints::add);
            } catch (StoreException e) {
                requireInjected(e);
            }
        }
        outcomeUnknown = false;
        history.settle(Recovery.assertHoldsOneOf(engine, history.afterKill()));
        RandomWrites.internNames(engine);
        cutPower();
    }

    private void reopen() {
        phase = Simulation.Event.CRASH_IN_CHECKPOINT;
        Engine closing = engine;
        engine = null;
        try {
            closing.close();
        } catch (StoreException e) {
            requireInjected(e);
        }
        open();
    }

    private void transact(Supplier<Transaction> begin) {
        Simulation.Event before = phase;
        ModelGraph next = history.latest().copy();
        try (Transaction tx = begin.get()) {
            for (int left = 1 + random.nextInt(random.nextBoolean() ? 4 : 24); left > 0; left--) {
                writes.write(tx, next);
            }
            if (!tx.hasWrites()) {
                return;
            }
            boolean builds = !tx.indexes().containsAll(tx.declaredIndexes());
            phase = builds ? Simulation.Event.CRASH_IN_INDEX_BUILD : Simulation.Event.CRASH_IN_COMMIT;
            history.attempt(next);
            tx.commit();
            history.acknowledge(next);
        } catch (UnknownOutcomeException e) {
            requireInjected(e);
            outcomeUnknown = true;
        } catch (ConflictException e) {
            assertThat(e).hasMessageContaining("has recovered from its log");
            history.refuse(next);
        } catch (StoreException e) {
            requireInjected(e);
            history.refuse(next);
        } finally {
            phase = before;
        }
    }

    /** A vertex's removal is staged, and commits and checkpoints come between its steps. */
    private void removeBesideCommits() {
        if (history.latest().vertices.isEmpty()) {
            return;
        }
        long victim = history.latest().vertices.keySet().stream()
                .skip(random.nextInt(Math.min(4, history.latest().vertices.size())))
                .findFirst()
                .orElseThrow();
        List<ModelGraph> attempted = new ArrayList<>();
        Runnable meanwhile = () -> {
            attempted.forEach(history::refuse);
            attempted.clear();
            transact(engine::begin);
            learnOutcome();
            if (random.nextInt(3) == 0) {
                checkpoint();
                learnOutcome();
            }
            phase = Simulation.Event.CRASH_IN_COMMIT;
            attemptRemoval(victim, attempted);
        };
        try (Transaction tx = StagedCommit.begin(engine, meanwhile)) {
            tx.remove(Kind.VERTEX, tx.resolve(Kind.VERTEX, victim));
            attemptRemoval(victim, attempted);
            ModelGraph first = attempted.get(0);
            tx.commit();
            history.acknowledge(attempted.get(0));
            if (attempted.get(0) != first) {
                simulation.count(Simulation.Event.REMOVAL_BESIDE_COMMITS);
            }
        } catch (UnknownOutcomeException e) {
            requireInjected(e);
            outcomeUnknown = true;
        } catch (ConflictException e) {
            attempted.forEach(history::refuse);
        } catch (StoreException e) {
            requireInjected(e);
            attempted.forEach(history::refuse);
        }
    }

    private void attemptRemoval(long vertex, List<ModelGraph> attempted) {
        ModelGraph next = history.latest().copy();
        next.remove(Kind.VERTEX, vertex);
        history.attempt(next);
        attempted.add(next);
    }

    private void checkpoint() {
        phase = Simulation.Event.CRASH_IN_CHECKPOINT;
        try {
            if (dueCheckpoints.isEmpty()) {
                int covered = history.position();
                engine.checkpoint();
                history.durableThrough(covered);
            } else {
                dueCheckpoints.remove().run();
            }
        } catch (StoreException e) {
            requireInjected(e);
        }
    }

    /** The only failures allowed are those of the disk, and they must say so. */
    private void requireInjected(StoreException failure) {
        if (!faulty || !(failure.getCause() instanceof IOException)) {
            throw failure;
        }
        if (failure.getMessage().contains("No space left")) {
            simulation.count(Simulation.Event.FULL_DISK);
        }
    }

    @Override
    public SimulatedDisk.Outcome before(SimulatedDisk.Call call, String file) {
        // Outside the roll of the log, a checkpoint holds no lock that a commit needs.
        boolean commitsMayRun = engine != null
                && phase == Simulation.Event.CRASH_IN_CHECKPOINT
                && (file.equals(CheckpointFile.NAME) || call == SimulatedDisk.Call.DELETE);
        if (commitsMayRun && random.nextInt(16) == 0) {
            simulation.count(Simulation.Event.COMMIT_INSIDE_CHECKPOINT);
            // Another thread would wait for the running checkpoint; this one would enter it twice.
            Core core = engine.core().routedThrough(engine.core().committer()::commit);
            transact(() -> StoreTransaction.begin(core));
        }
        if (call == SimulatedDisk.Call.TRUNCATE && file.equals(CheckpointFile.NAME)) {
            simulation.count(Simulation.Event.SHRINK);
        }
        cutPower();
        boolean sync = SyncSites.isSync(call);
        if (depth < MAX_DEPTH && random.nextInt((sync ? 5 : 80) << 3 * depth) == 0) {
            crashAndGoOn();
        }
        if (sync) {
            String site = SyncSites.current(call);
            simulation.syncSites.add(site);
            if (site.equals(simulation.removedSync)) {
                filesMissingTheirSync.add(file);
                return SimulatedDisk.Outcome.IS_SKIPPED;
            }
        }
        if (faulty && random.nextInt(sync ? 20 : LogFormat.isSegment(file) ? 10 : 60) == 0) {
            simulation.count(sync ? Simulation.Event.FAILED_SYNC : Simulation.Event.FAILED_WRITE);
            return SimulatedDisk.Outcome.FAILS;
        }
        if (sync) {
            filesMissingTheirSync.remove(file);
        }
        return SimulatedDisk.Outcome.SUCCEEDS;
    }

    private void cutPower() {
        // With a sync removed, only the moments at which it is missing can differ from the full simulation.
        int cuts = simulation.removedSync == null ? 1 : filesMissingTheirSync.isEmpty() ? 0 : 3;
        for (int cut = 0; cut < cuts; cut++) {
            simulation.count(Simulation.Event.CRASH);
            simulation.count(phase);
            Recovery.assertHoldsOneOf(Recovery.open(disk.afterPowerCut()), history.afterPowerCut());
        }
    }

    private void crashAndGoOn() {
        Lifetime next;
        if (random.nextInt(4) > 0) {
            simulation.count(Simulation.Event.KILL);
            next = new Lifetime(simulation, random, disk.afterKill(), syncCommits, history.afterPowerCut(), depth + 1);
            Recovery.assertHoldsOneOf(Recovery.open(disk.afterKill()), history.afterKill());
        } else {
            next = new Lifetime(
                    simulation, random, disk.afterPowerCut(), syncCommits, history.afterPowerCut(), depth + 1);
        }
        next.live(1 + random.nextInt(2), faulty && random.nextBoolean());
    }

    private void flipBit() {
        SimulatedDisk damaged = disk.afterKill();
        String file = damaged.list().get(random.nextInt(damaged.list().size()));
        if (damaged.size(file) > 0) {
            // Half of the flips go to the start, where a log has its frames and not its zeros.
            damaged.flipBit(
                    file,
                    random.nextInt(random.nextBoolean() ? damaged.size(file) : Math.min(300, damaged.size(file))));
            boolean caught = Recovery.assertFlipIsCaughtOrHarmless(
                    damaged, file, LogFormat.isSegment(file) ? history.afterDamageToTheLog() : history.afterKill());
            simulation.count(caught ? Simulation.Event.FLIP_CAUGHT : Simulation.Event.FLIP_HARMLESS);
        }
    }
}
