package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import java.io.IOException;
import java.util.UUID;

/**
 * How much log the page file relies on, so that a missing or shortened one is noticed. Each mark is written only after
 * it has become true, so one that a crash loses or tears says too little, and never too much. The third
 * is the exception: a power cut may keep it and lose its commits, so their loss is reported and not refused.
 *
 * <pre>
 * at  512  the first commit of the newest segment    each:  0  8  the number
 * at 1024  the last commit that was synced                  8  4  its CRC-32C, XOR the low 32 bits of the store id
 * at 1536  the last that returned without a sync
 * </pre>
 */
public final class LogWatermark {
    private static final int SEGMENT_OFFSET = 512;
    private static final int COMMIT_OFFSET = 1024;
    private static final int UNSYNCED_OFFSET = 1536;

    private final DiskFile file;
    private final WriteFuse fuse;
    private final int salt;
    private final byte[] mark = new byte[Long.BYTES + Integer.BYTES];
    private long segment;
    private long commit;
    private long unsyncedCommit;

    LogWatermark(DiskFile file, UUID storeId, WriteFuse fuse) throws IOException {
        this.file = file;
        this.fuse = fuse;
        this.salt = (int) storeId.getLeastSignificantBits();
        this.segment = read(SEGMENT_OFFSET);
        this.commit = read(COMMIT_OFFSET);
        this.unsyncedCommit = read(UNSYNCED_OFFSET);
    }

    private long read(int offset) throws IOException {
        boolean sound =
                file.read(offset, mark, 0, mark.length) == mark.length && Bytes.getInt(mark, Long.BYTES) == checksum();
        return sound ? Bytes.getLong(mark, 0) : 0;
    }

    private int checksum() {
        return Bytes.checksum(mark, 0, Long.BYTES) ^ salt;
    }

    private void write(int offset, long number) throws IOException {
        Bytes.putLong(mark, 0, number);
        Bytes.putInt(mark, Long.BYTES, checksum());
        file.write(offset, mark, 0, mark.length);
    }

    /** The first commit of a segment that is known to have existed, or zero. */
    public long segment() {
        return segment;
    }

    /** The log, or the checkpoint, is known to have had every commit through this one. */
    public long commit() {
        return Math.max(commit, segment - 1);
    }

    /** Every commit through this one is known to have returned, synced or not. */
    public long returnedCommit() {
        return Math.max(commit(), unsyncedCommit);
    }

    /** Call once the segment's name is durable, and before it gets a frame. */
    public void noteSegment(long firstCommit) throws IOException {
        segment = firstCommit;
        write(SEGMENT_OFFSET, firstCommit);
        fuse.sync(file);
    }

    /** It is not synced: that would double the cost of a commit. It outlives a killed process all the same. */
    public void noteSynced(long lastCommit) throws IOException {
        if (lastCommit > commit) {
            commit = lastCommit;
            write(COMMIT_OFFSET, lastCommit);
        }
    }

    /** Call once the commit is past taking back. */
    public void noteUnsynced(long lastCommit) throws IOException {
        unsyncedCommit = lastCommit;
        write(UNSYNCED_OFFSET, lastCommit);
    }

    /** Gives up the need for anything after a commit. */
    public void lowerTo(long lastCommit) throws IOException {
        if (unsyncedCommit > lastCommit) {
            noteUnsynced(lastCommit);
        }
        if (segment > lastCommit || commit > lastCommit) {
            write(SEGMENT_OFFSET, 0);
            write(COMMIT_OFFSET, lastCommit);
            fuse.sync(file);
            segment = 0;
            commit = lastCommit;
        }
    }
}
