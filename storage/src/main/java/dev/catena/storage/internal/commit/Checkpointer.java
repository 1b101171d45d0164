package dev.catena.storage.internal.commit;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogWriter;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.page.Snapshots;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Logs commits, and keeps the log short by checkpointing beside them. Writers wait only if they fill the next segment
 * before the last is dealt with, so the log stays near twice the setting.
 */
public final class Checkpointer implements Journal {
    /** A short entry can stand for much work, as when a hub is removed; this many records count as a byte of log. */
    private static final int RECORDS_PER_BYTE = 2;

    private final CheckpointFile file;
    private final LogWriter log;
    private final Committer committer;
    private final Snapshots snapshots;
    private final Names names;
    private final WriteFuse fuse;
    private final Executor background;
    private final long thresholdBytes;
    private final boolean syncCommits;
    /** A replica gets again from the shared log what its own has lost. */
    private final boolean replicated;

    private final AtomicLong debtBytes = new AtomicLong();
    /** Log that was written since the checkpoint that is due or under way was scheduled. */
    private final AtomicLong overdueBytes = new AtomicLong();

    private final AtomicLong checkpoints = new AtomicLong();
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private volatile @Nullable History history;
    private boolean closed;

    public Checkpointer(
            CheckpointFile file,
            LogWriter log,
            Committer committer,
            Snapshots snapshots,
            Names names,
            WriteFuse fuse,
            StoreOptions options,
            Executor background,
            boolean replicated) {
        this.file = file;
        this.log = log;
        this.committer = committer;
        this.snapshots = snapshots;
        this.names = names;
        this.fuse = fuse;
        this.background = background;
        this.thresholdBytes = options.checkpointBytes();
        this.syncCommits = options.syncCommits();
        this.replicated = replicated;
    }

    public static long debt(long logBytes, long work) {
        return Math.max(logBytes, work / RECORDS_PER_BYTE);
    }

    /** The history is derived from the log, so from now on none of that is dropped before it is recorded there. */
    public void keepInStep(@Nullable History kept) {
        history = kept;
    }

    public void addDebt(long bytes) {
        debtBytes.addAndGet(bytes);
    }

    @Override
    public void append(long commit, ByteWriter frame, boolean sync, long work) {
        log.append(commit, frame, sync && syncCommits);
        addDebt(debt(frame.length(), work));
        if (scheduled.get()) {
            overdueBytes.addAndGet(frame.length());
        }
    }

    @Override
    public boolean takeBack(long commit) {
        return log.takeBack(commit);
    }

    @Override
    public void confirm() {
        log.confirm(!syncCommits && !replicated);
    }

    /** Called by a writer after its commit, holding no lock. */
    public void afterCommit() {
        History kept = history;
        if (kept != null) {
            kept.afterCommit();
        }
        if (debtBytes.get() < thresholdBytes) {
            return;
        }
        if (scheduled.compareAndSet(false, true)) {

            background.execute(this::checkpointIfDue);
        } else if (overdueBytes.get() >= thresholdBytes) { // Also if the thread that was to do it never started.
            checkpointIfDue();
        }
    }

    private synchronized void checkpointIfDue() {
        try {
            if (!closed && debtBytes.get() >= thresholdBytes) {
                warnOfFailure(this::checkpoint);
            }
        } finally {
            overdueBytes.set(0);
            scheduled.set(false);
        }
    }

    /** The log still has everything, so a failure costs only time at the next opening. */
    private static void warnOfFailure(Runnable checkpointing) {
        try {
            checkpointing.run();
        } catch (StoreException e) {
            warn(String.valueOf(e.getMessage()));
        } catch (VirtualMachineError e) {
            warn("A checkpoint failed, and the log keeps its commits: " + e);
        }
    }

    private static void warn(String message) {
        System.getLogger(Checkpointer.class.getName()).log(System.Logger.Level.WARNING, message);
    }

    /**
     * Checkpoints a store of format 1, which makes it format 2. Call it before the first commit, so that 0.1.0 refuses
     * the store by its header and never meets a log that it cannot read.
     */
    public synchronized void migrate() {
        if (SavedState.isOfFormatOne(file.state())) {
            warnOfFailure(() -> checkpoint(true));
        }
    }

    public synchronized void checkpoint() {
        checkpoint(false);
    }

    private void checkpoint(boolean evenIfUnchanged) {
        if (closed) {
            committer.checkOpen();
            fuse.check();
        }
        committer.sweep();
        Snapshot snapshot = committer.exclusively(() -> {
            debtBytes.set(0);
            fuse.check();
            roll();
            return snapshots.pinForSystem();
        });
        try {
            History kept = history;
            if (kept != null) {
                kept.secure();
            }
            if (evenIfUnchanged || snapshot.commit() > file.commit()) {
                byte[] state = SavedState.write(snapshot, names);
                if (committer.isClosed()) {
                    file.checkpoint(snapshot.commit(), state);
                } else {
                    file.checkpointBesideCommits(snapshot.commit(), state);
                }
                checkpoints.incrementAndGet();
            }
            log.deleteThrough(snapshot.commit());
        } catch (IOException e) {
            throw new StoreException("A checkpoint failed: " + e.getMessage(), e);
        } finally {
            snapshot.unpinForSystem();
        }
    }

    /** The work is less than that of the checkpoints which left the space. No reader may see a page move. */
    private void shrinkIfWasteful() {
        try {
            // A bulk load checkpoints pages that it never publishes.
            boolean ownCheckpoint =
                    checkpoints.get() > 0 && file.commit() == snapshots.latest().commit();
            if (ownCheckpoint
                    && snapshots.pinCount() == 0
                    && file.freeBytes() > Math.max(file.size() / 8, thresholdBytes / 4)) {
                file.shrink();
            }
        } catch (IOException e) {
            throw new StoreException("Cannot shrink the page file: " + e.getMessage(), e);
        }
    }

    private void roll() {
        try {
            log.roll();
        } catch (IOException e) {
            throw new StoreException("Cannot sync the log: " + e.getMessage(), e);
        }
    }

    /** Call just before a bulk load checkpoints its pages. */
    public void beforeLoad(PageWriter loaded) {
        History kept = history;
        if (kept != null) {
            kept.recordLoad(loaded);
        }
    }

    public long checkpoints() {
        return checkpoints.get();
    }

    /**
     * Call once the committer is closed.
     *
     * @param stays false if the page file is being replaced, and so not worth shrinking
     */
    public synchronized void close(boolean stays) throws IOException {
        try {
            committer.staging().stop();
            if (!closed) {
                syncLog();
            }
            if (!closed && !fuse.blown()) {
                warnOfFailure(() -> {
                    checkpoint();
                    deleteLog();
                    if (stays) {
                        shrinkIfWasteful();
                    }
                });
            }
        } finally {
            stop();
        }
    }

    private void syncLog() {
        committer.exclusively(() -> {
            if (!fuse.blown()) {
                roll();
            }
            return log;
        });
    }

    /** So that no power cut takes from the store what a backup has. A backup must also work where this does not. */
    public void trySyncLog() {
        committer.exclusively(() -> {
            try {
                log.syncAll();
            } catch (IOException e) {
                warn("Cannot sync the log: " + e.getMessage());
            }
            return log;
        });
    }

    private void deleteLog() {
        try {
            log.deleteAll(file.commit());
        } catch (IOException e) {
            throw new StoreException("Cannot delete the log: " + e.getMessage(), e);
        }
    }

    /** Waits for a checkpoint under way. There must be no more commits. */
    public synchronized void stop() throws IOException {
        closed = true;
        committer.staging().stop();
        History kept = history;
        try (kept) {
            log.close();
        }
    }
}
