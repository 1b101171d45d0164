package dev.catena.storage.internal.log;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.LogWatermark;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * Appends frames. Only the committer calls it, except that a checkpoint calls {@link #deleteThrough}. An append that
 * fails in any way may have put its frame down, so {@link #takeBack} must succeed before anything else is called.
 */
public final class LogWriter {
    // A sync that need not also record a new file size is several times faster, so small frames overwrite zeros.
    private static final int MAX_ZEROS_BYTES = 256 << 10;
    private static final int SMALL_FRAME_BYTES = 16 << 10;
    private static final long NO_FRAME = -1;

    private final Disk disk;
    private final UUID storeId;
    private final LogWatermark watermark;
    private final WriteFuse fuse;
    private final byte[] zeros;
    /** The size of each segment, by its first commit. */
    private final ConcurrentSkipListMap<Long, Long> sizes = new ConcurrentSkipListMap<>();

    private @Nullable DiskFile segment;
    private long firstCommit;
    private long position;
    private long size;
    /** The last commit of which any byte may have been written, and where its frame starts. */
    private long begunCommit = NO_FRAME;

    private long begunPosition;
    private long writtenCommit;
    private long syncedCommit;
    private volatile long syncs;

    public LogWriter(Disk disk, CheckpointFile file, long lastCommit, long checkpointBytes, WriteFuse fuse) {
        this.disk = disk;
        this.storeId = file.storeId();
        this.watermark = file.watermark();
        this.fuse = fuse;
        this.zeros = new byte[(int) Math.min(MAX_ZEROS_BYTES, checkpointBytes / 2)];
        this.writtenCommit = lastCommit;
        this.syncedCommit = lastCommit;
    }

    /** @param frame the payload, after {@link LogFormat#FRAME_BYTES} reserved bytes */
    public void append(long commit, ByteWriter frame, boolean sync) {
        fuse.check();
        if (commit != writtenCommit + 1) {
            throw new IllegalStateException("Commit " + commit + " cannot follow " + writtenCommit + " in the log");
        }
        try {
            DiskFile file = segment != null ? segment : startSegment(commit);
            if (position + frame.length() > size && frame.length() <= SMALL_FRAME_BYTES) {
                file.write(size, zeros, 0, zeros.length);
                grewTo(size + zeros.length);
            }
            LogFormat.seal(frame.array(), frame.length(), commit, syncedCommit, storeId, position);
            begunCommit = commit;
            begunPosition = position;
            file.write(position, frame.array(), 0, frame.length());
            position += frame.length();
            grewTo(position);
            writtenCommit = commit;
            if (sync) {
                sync(file);
            }
        } catch (IOException e) {
            fuse.noteFailedWrite(e);
            throw new StoreException(
                    "The commit failed and changed nothing. Cannot write " + disk.describe(LogFormat.name(firstCommit))
                            + ": " + e.getMessage(),
                    e);
        }
    }

    private DiskFile startSegment(long commit) throws IOException {
        firstCommit = commit;
        DiskFile file = disk.open(LogFormat.name(commit));
        try {
            file.truncate(0);
            file.write(0, LogFormat.header(storeId), 0, LogFormat.HEADER_BYTES);
            fuse.sync(file);
            fuse.syncDirectory(disk);
            watermark.noteSegment(commit);
            position = LogFormat.HEADER_BYTES;
            size = 0;
            grewTo(position);
            segment = file;
            return file;
        } finally {
            if (segment == null) {
                file.close();
            }
        }
    }

    private void grewTo(long end) {
        if (end > size) {
            size = end;
            sizes.put(firstCommit, size);
        }
    }

    private void sync(DiskFile file) throws IOException {
        fuse.sync(file);
        syncedCommit = writtenCommit;
        syncs = syncs + 1;
    }

    /**
     * Makes sure that no recovery finds a commit that was never published. It may be repeated.
     *
     * @return false if the disk has failed, so that only recovery can tell
     */
    public boolean takeBack(long commit) {
        DiskFile file = segment;
        if (begunCommit != commit) {
            return true;
        } else if (file == null || fuse.blown()) {
            return false;
        }
        try {
            file.truncate(begunPosition);
            position = begunPosition;
            size = begunPosition;
            writtenCommit = commit - 1;
            sync(file);
            begunCommit = NO_FRAME;
            return true;
        } catch (IOException e) {
            fuse.blow(e);
            return false;
        }
    }

    /**
     * Raises the watermark. Call it only once the last frame is past taking back.
     *
     * @param unsyncedCounts whether commits return without a sync, and this log is their only copy
     */
    public void confirm(boolean unsyncedCounts) {
        try {
            watermark.noteSynced(syncedCommit);
            if (unsyncedCounts) {
                watermark.noteUnsynced(writtenCommit);
            }
        } catch (IOException e) {
            // The commit is safe. Only a later loss of its log might go unnoticed.
            fuse.noteFailedWrite(e);
        }
    }

    /** Ends the segment. It is synced first, so that a later one never follows a hole. */
    public void roll() throws IOException {
        DiskFile file = segment;
        if (file != null && syncedCommit < writtenCommit) {
            sync(file);
        }
        close();
    }

    /** Also syncs the commits that did not ask for it. */
    public void syncAll() throws IOException {
        DiskFile file = segment;
        if (file != null && syncedCommit < writtenCommit && !fuse.blown()) {
            sync(file);
        }
    }

    /** Lets go of the segment, whatever it holds. */
    public void close() throws IOException {
        DiskFile file = segment;
        segment = null;
        if (file != null) {
            file.close();
        }
    }

    /** Deletes what a checkpoint has made needless. The log was rolled at that commit. */
    public void deleteThrough(long commit) throws IOException {
        for (String name : LogFormat.segments(disk)) {
            if (LogFormat.firstCommit(name) <= commit) {
                disk.delete(name);
                sizes.remove(LogFormat.firstCommit(name));
            }
        }
    }

    /** After the last checkpoint, also deletes a segment that was begun for a commit that failed. */
    public void deleteAll(long lastCommit) throws IOException {
        watermark.lowerTo(lastCommit);
        deleteThrough(Long.MAX_VALUE);
    }

    public long syncs() {
        return syncs;
    }

    public long bytes() {
        return sizes.values().stream().mapToLong(Long::longValue).sum();
    }
}
