package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.Checkpointer;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.DroppedTail;
import dev.catena.storage.internal.log.LogReader;
import dev.catena.storage.internal.log.LogWriter;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.Snapshots;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Loads the last checkpoint and applies the log after it, as commits are applied. It can be cut short at any point. It
 * opens a store, and it runs again in an open one whose fuse has blown.
 */
final class Recovery {
    final Disk disk;
    final Names names = new Names();
    final StoreOptions options;
    final Executor background;
    final List<DroppedTail> droppedTails = new CopyOnWriteArrayList<>();

    private final DiskFile pageFile;
    private final Executor recorders;
    private final boolean replicated;

    Recovery(
            Disk disk,
            DiskFile pageFile,
            StoreOptions options,
            Executor background,
            Executor recorders,
            boolean replicated) {
        this.recorders = recorders;
        this.disk = disk;
        this.pageFile = pageFile;
        this.options = options;
        this.background = background;
        this.replicated = replicated;
    }

    /** @param former the state that this one replaces, which writes no more and whose readers go on */
    LiveState run(@Nullable LiveState former) throws IOException {
        WriteFuse fuse = new WriteFuse();
        CheckpointFile file =
                CheckpointFile.open(pageFile, disk.describe(CheckpointFile.NAME), options.cacheBytes(), fuse);
        if (former != null) {
            Snapshots read = former.snapshots();
            file.protectReaders(Objects.requireNonNull(former.files()).file(), () -> read.pinCount() > 0);
        }
        Snapshots snapshots = new Snapshots(
                file.pages(), SavedState.read(file.state(), file.commit(), names), options.snapshotBytes());
        prepareFiles(file);
        History history = openHistory(file, snapshots, fuse);
        try {
            return replayOnto(file, snapshots, fuse, history, former == null);
        } catch (IOException | RuntimeException | Error e) {
            Engine.closeAfter(e, history);
            throw e;
        }
    }

    private @Nullable History openHistory(CheckpointFile file, Snapshots snapshots, WriteFuse fuse) throws IOException {
        if (disk instanceof BackupDisk || !History.isInvolved(disk, options)) {
            return null;
        }
        // Opening it cuts it back to the checkpoint, and a store that is refused for its log must stay as it is.
        new LogReader(disk, file).replay(payload -> {});
        return History.open(disk, file.storeId(), snapshots, names, fuse, options, recorders);
    }

    private LiveState replayOnto(
            CheckpointFile file, Snapshots snapshots, WriteFuse fuse, @Nullable History history, boolean opening)
            throws IOException {
        Committer committer = new Committer(snapshots, names, fuse, options);
        if (history != null) {
            committer.recordIn(history.backlog());
        }
        long debt = replay(file, committer, history);
        long lastCommit = snapshots.latest().commit();
        LogWriter log = new LogWriter(disk, file, lastCommit, options.checkpointBytes(), fuse);
        if (lastCommit > file.commit()) {
            log.confirm(false);
        }
        Checkpointer checkpointer =
                new Checkpointer(file, log, committer, snapshots, names, fuse, options, background, replicated);
        checkpointer.addDebt(debt);
        checkpointer.keepInStep(history);
        // Names outlive a recovery, since programs hold their tokens. Some of them may never have been logged.
        committer.logTo(checkpointer, (opening ? names : new Names()).mark());
        return new LiveState(
                file.pages(), snapshots, committer, new Durability(disk, file, log, checkpointer, fuse), history);
    }

    private void prepareFiles(CheckpointFile file) throws IOException {
        new LogReader(disk, file).checkOwnership();
        if (!(disk instanceof BackupDisk)) {
            file.repairHeaders();
        }
        StoreFiles.deleteLeftovers(disk);
        // The last process may have died between making a file and syncing its name.
        disk.syncDirectory();
    }

    /** Returns how much of a checkpoint the log is worth. */
    private long replay(CheckpointFile file, Committer committer, @Nullable History history) throws IOException {
        LogReader reader = new LogReader(disk, file);
        AtomicLong debt = new AtomicLong();
        reader.replay(payload -> {
            debt.addAndGet(Checkpointer.debt(payload.length, committer.replay(payload)));
            if (history != null) {
                history.afterReplay();
            }
        });
        for (DroppedTail tail : reader.keepTailsAside()) {
            droppedTails.add(tail);
            System.getLogger(Recovery.class.getName()).log(System.Logger.Level.WARNING, tail.message());
        }
        return debt.get();
    }
}
