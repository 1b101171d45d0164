package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.Checkpointer;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.graph.PackedEdges;
import dev.catena.storage.internal.io.BackupDisk;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogReader;
import dev.catena.storage.internal.log.LogWriter;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.IndexBuilder;
import dev.catena.storage.internal.tx.MemoryBudget;
import dev.catena.storage.internal.value.ValueCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;

/** Opens a store. Recovery is the last checkpoint plus the log after it, applied as commits are; it can be cut short. */
public final class Opener {
    private static final int CACHE_PARTS_TO_ONE_PACKED = 4;

    private Opener() {}

    public static Engine inMemory(StoreOptions options) {
        PageStore pages = PageStore.inMemory(options.pageBytes());
        Names names = new Names();
        // With no file to spill to, whatever old snapshots keep is on the heap.
        long snapshotBytes =
                Math.min(options.snapshotBytes(), Runtime.getRuntime().maxMemory() / 4);
        Snapshots snapshots = new Snapshots(pages, SavedState.empty(), snapshotBytes);
        Committer committer = new Committer(snapshots, names, new WriteFuse(), options);
        return new Engine(core(pages, snapshots, names, committer, options, () -> {}), pages, null);
    }

    public static Engine open(Path directory, StoreOptions options) {
        return open(LocalDisk.lock(directory), options, Opener::inBackground);
    }

    /** As {@link #open}, but making no commit of its own, which would put a replica out of step. */
    public static Engine openReplica(Path directory, StoreOptions options) {
        return load(LocalDisk.lock(directory), options, Opener::inBackground);
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "catena-checkpoint");
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Takes the disk over, and closes it on failure too.
     *
     * @param background runs checkpoints; a simulation runs them in the calling thread, to be repeatable
     */
    public static Engine open(Disk disk, StoreOptions options, Executor background) {
        Engine engine = load(disk, options, background);
        for (StoredIndex index : engine.core().snapshots().latest().schema().indexes()) {
            if (!index.ready()) {
                IndexBuilder.abandon(engine.core(), index.id());
            }
        }
        return engine;
    }

    private static Engine load(Disk disk, StoreOptions options, Executor background) {
        CheckpointFile file = null;
        try {
            StoreFiles.createIfAbsent(disk, options);
            WriteFuse fuse = new WriteFuse();
            file = CheckpointFile.open(disk, options.cacheBytes(), fuse);
            return recover(disk, file, fuse, options, background);
        } catch (IOException e) {
            Engine.closeAfter(e, file, disk);
            throw new StoreException("Cannot open " + disk.describe(CheckpointFile.NAME) + ": " + e.getMessage(), e);
        } catch (RuntimeException | Error e) {
            Engine.closeAfter(e, file, disk);
            throw e;
        }
    }

    private static Engine recover(
            Disk disk, CheckpointFile file, WriteFuse fuse, StoreOptions options, Executor background)
            throws IOException {
        Names names = new Names();
        Snapshots snapshots = new Snapshots(
                file.pages(), SavedState.read(file.state(), file.commit(), names), options.snapshotBytes());
        Committer committer = new Committer(snapshots, names, fuse, options);
        LogReader reader = new LogReader(disk, file.storeId(), file.commit());
        reader.checkOwnership();
        if (!(disk instanceof BackupDisk)) {
            file.repairHeaders();
        }
        StoreFiles.deleteLeftovers(disk);
        // The last process may have died between making a file and syncing its name.
        disk.syncDirectory();
        AtomicLong debt = new AtomicLong();
        reader.replay(payload -> debt.addAndGet(Checkpointer.debt(payload.length, committer.replay(payload))));

        LogWriter log =
                new LogWriter(disk, file.storeId(), snapshots.latest().commit(), options.checkpointBytes(), fuse);
        Checkpointer checkpointer = new Checkpointer(file, log, committer, snapshots, names, fuse, options, background);
        checkpointer.addDebt(debt.get());
        committer.logTo(checkpointer);
        Core core = core(file.pages(), snapshots, names, committer, options, checkpointer::afterCommit);
        return new Engine(core, file.pages(), new Durability(disk, file, log, checkpointer));
    }

    private static Core core(
            PageStore pages,
            Snapshots snapshots,
            Names names,
            Committer committer,
            StoreOptions options,
            Runnable afterCommit) {
        return new Core(
                snapshots,
                names,
                new PackedEdges(options.cacheBytes() / CACHE_PARTS_TO_ONE_PACKED, pages::lendCache),
                committer,
                new ValueCodec(options.kryoRegistrations()),
                new MemoryBudget(options.transactionBytes()),
                new AtomicLong(snapshots.latest().roots()[Layout.NEXT_SERIAL]),
                request -> {
                    committer.commit(request);
                    afterCommit.run();
                });
    }
}
