package dev.catena.storage.internal.log;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * Appends frames. Only the committer calls it, except that a checkpoint calls {@link #deleteThrough}. A frame whose
 * append failed is never replayed, unless the message says that its fate is unknown.
 */
public final class LogWriter {
    // A sync that need not also record a new file size is several times faster, so small frames overwrite zeros.
    private static final int MAX_ZEROS_BYTES = 256 << 10;
    private static final int SMALL_FRAME_BYTES = 16 << 10;

    private final Disk disk;
    private final UUID storeId;
    private final WriteFuse fuse;
    private final byte[] zeros;

    /** The size of each segment, by its first commit. */
    private final ConcurrentSkipListMap<Long, Long> sizes = new ConcurrentSkipListMap<>();

    private @Nullable DiskFile segment;
    private long firstCommit;
    private long position;
    private long size;
    private long writtenCommit;
    private long syncedCommit;
    private volatile long syncs;

    public LogWriter(Disk disk, UUID storeId, long lastCommit, long checkpointBytes, WriteFuse fuse) {
        this.disk = disk;
        this.storeId = storeId;
        this.fuse = fuse;
        this.zeros = new byte[(int) Math.min(MAX_ZEROS_BYTES, checkpointBytes / 2)];
        this.writtenCommit = lastCommit;
        this.syncedCommit = lastCommit;
    }

    /** @param frame the payload, after {@link LogFormat#FRAME_BYTES} reserved bytes */
    public void append(long commit, ByteWriter frame, boolean sync) {
        fuse.check();
        DiskFile file;
        try {
            file = segment != null ? segment : startSegment(commit);
            if (position + frame.length() > size && frame.length() <= SMALL_FRAME_BYTES) {
                file.write(size, zeros, 0, zeros.length);
                grewTo(size + zeros.length);
            }
        } catch (IOException e) {
            throw notCommitted(e);
        }
        LogFormat.seal(frame.array(), frame.length(), commit, syncedCommit, storeId, position);
        try {
            file.write(position, frame.array(), 0, frame.length());
        } catch (IOException e) {
            throw takeBack(file, e);
        }
        position += frame.length();
        grewTo(position);
        writtenCommit = commit;
        if (sync) {
            try {
                sync(file);
            } catch (IOException e) {
                throw outcomeUnknown(e);
            }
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
        } catch (IOException e) {
            file.close();
            throw e;
        }
        position = LogFormat.HEADER_BYTES;
        size = 0;
        grewTo(position);
        segment = file;
        return file;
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

    /** A failed write may still have put the whole frame down. */
    private StoreException takeBack(DiskFile file, IOException cause) {
        try {
            file.truncate(position);
            size = position;
            sync(file);
            return notCommitted(cause);
        } catch (IOException e) {
            fuse.blow(e);
            return outcomeUnknown(cause);
        }
    }

    private StoreException notCommitted(IOException cause) {
        return new StoreException("The commit failed and changed nothing. Cannot write " + describe(cause), cause);
    }

    private StoreException outcomeUnknown(IOException cause) {
        return new StoreException(
                "The commit's outcome is unknown until the store is reopened. Cannot sync " + describe(cause), cause);
    }

    private String describe(IOException cause) {
        return disk.describe(LogFormat.name(firstCommit)) + ": " + cause.getMessage();
    }

    /** Ends the segment. It is synced first, so that a later one never follows a hole. */
    public void roll() throws IOException {
        DiskFile file = segment;
        segment = null;
        if (file != null) {
            try (file) {
                if (syncedCommit < writtenCommit && !fuse.blown()) {
                    sync(file);
                }
            }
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

    public long syncs() {
        return syncs;
    }

    public long bytes() {
        return sizes.values().stream().mapToLong(Long::longValue).sum();
    }
}
