package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.IndexUpgrade;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Opens a store. */
public final class Opener {
    /** The history is recorded too often for a new thread each time. */
    private static final Executor RECORDERS = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> daemon(task, "catena-history"));

    private Opener() {}

    public static Engine inMemory(StoreOptions options) {
        PageStore pages = PageStore.inMemory(options.pageBytes());
        Names names = new Names();
        // With no file to spill to, whatever old snapshots keep is on the heap.
        long snapshotBytes =
                Math.min(options.snapshotBytes(), Runtime.getRuntime().maxMemory() / 4);
        Snapshots snapshots = new Snapshots(pages, SavedState.empty(), snapshotBytes);
        Committer committer = new Committer(snapshots, names, new WriteFuse(), options);
        History history = History.inMemory(snapshots, names, options, RECORDERS);
        if (history != null) {
            committer.recordIn(history.backlog());
        }
        return new Engine(new LiveState(pages, snapshots, committer, null, history), names, options, null, null);
    }

    /** A cluster's member opens for reading only. */
    public static Engine open(Path directory, StoreOptions options) {
        return open(directory, options, true);
    }

    /** Leaves a closed store of format 1 as it is, so that checking an old backup does not take it from its release. */
    public static Engine openToCheck(Path directory, StoreOptions options) {
        return open(directory, options, false);
    }

    private static Engine open(Path directory, StoreOptions options, boolean upgrades) {
        Engine engine = load(LocalDisk.lock(directory), options, Opener::inBackground, RECORDERS, null);
        return prepared(engine, () -> ClusterMembership.guard(engine, directory), upgrades);
    }

    /**
     * Takes the disk over, and closes it on failure too.
     *
     * @param background runs checkpoints and records the history; a simulation runs them in the calling thread, to be repeatable
     */
    public static Engine open(Disk disk, StoreOptions options, Executor background) {
        return prepared(load(disk, options, background, background, null), () -> {}, !(disk instanceof BackupDisk));
    }

    private static Engine prepared(Engine engine, Runnable guard, boolean upgrades) {
        try {
            guard.run();
            if (upgrades && engine.core().committer().readOnlyReason() == null) {
                engine.migrate();
            }
            engine.dropUnfinishedIndexes(engine.core().snapshots().latest().schema());
            if (upgrades) {
                IndexUpgrade.run(engine.core());
            }
            return engine;
        } catch (RuntimeException | Error e) {
            Engine.closeAfter(e, engine::close);
            throw e;
        }
    }

    /**
     * Opens a store that makes no commit of its own, which would put a replica out of step.
     *
     * @param replicate gives the core that its transactions use, now and after each recovery
     */
    public static Engine openReplica(Path directory, StoreOptions options, UnaryOperator<Core> replicate) {
        Engine engine = load(LocalDisk.lock(directory), options, Opener::inBackground, RECORDERS, replicate);
        return prepared(engine, engine::migrate, false);
    }

    private static void inBackground(Runnable task) {
        daemon(task, "catena-upkeep").start();
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    private static Engine load(
            Disk disk,
            StoreOptions options,
            Executor background,
            Executor recorders,
            @Nullable UnaryOperator<Core> replicate) {
        DiskFile file = null;
        try {
            StoreFiles.createIfAbsent(disk, options);
            file = disk.openLocked(CheckpointFile.NAME);
            Recovery recovery = new Recovery(disk, file, options, background, recorders, replicate != null);
            return new Engine(recovery.run(null), recovery.names, options, recovery, replicate);
        } catch (IOException e) {
            Engine.closeAfter(e, file, disk);
            throw new StoreException("Cannot open " + disk.describe(CheckpointFile.NAME) + ": " + e.getMessage(), e);
        } catch (RuntimeException | Error e) {
            Engine.closeAfter(e, file, disk);
            throw e;
        }
    }
}
