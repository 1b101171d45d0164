package dev.catena.storage.internal.history;

import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a file of the history starts with. It describes the file before it, so that a missing or shortened one is noticed.
 *
 * <pre>
 *   0  8  magic "CATENAHS"
 *   8 16  store id
 *  24 24  the stamp of the commit before this file's first
 *  48  8  that commit's number for the file before
 *  56  8  the length of the file before
 *  64 24  the stamp of its last commit
 *  88 24  the cursor of the last row before this file: commit, row, nonce
 * 112  4  CRC-32C of the above
 * </pre>
 */
record SegmentHeader(UUID storeId, Stamp start, long previousStart, Extent previous) {
    static final int BYTES = 116;
    private static final long MAGIC = 0x434154454E414853L;

    /** How far a file reaches. */
    record Extent(long bytes, Stamp last, ChangeCursor lastRow) {
        static final Extent NONE = new Extent(0, new Stamp(-1, 0, 0), new ChangeCursor(-1, 0, 0));

        Extent after(long end, Stamp commit, long rows) {
            return new Extent(
                    end, commit, rows == 0 ? lastRow : new ChangeCursor(commit.commit(), rows - 1, commit.nonce()));
        }
    }

    /** Whether no commit lies between the file before and this one. */
    boolean continuesLog() {
        return start.isSameCommit(previous.last());
    }

    /** Whether no change of an element does, as where a compaction is all that happened. */
    boolean continuesFeed() {
        return continuesLog()
                || (start.nonce() != 0 && start.nonce() == previous.last().nonce());
    }

    /** The extent of the file while it has no record. */
    Extent empty() {
        return new Extent(BYTES, start, continuesFeed() ? previous.lastRow() : Extent.NONE.lastRow());
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter(BYTES)
                .writeLong(MAGIC)
                .writeLong(storeId.getMostSignificantBits())
                .writeLong(storeId.getLeastSignificantBits());
        start.write(out).writeLong(previousStart).writeLong(previous.bytes());
        ChangeCursor row = previous.lastRow();
        previous.last().write(out).writeLong(row.commit()).writeLong(row.row()).writeLong(row.nonce());
        return out.writeInt(Bytes.checksum(out.array(), 0, out.length())).toArray();
    }

    /** Null if it is torn or damaged. */
    static @Nullable SegmentHeader read(DiskFile file) throws IOException {
        byte[] bytes = new byte[BYTES];
        file.read(0, bytes, 0, BYTES);
        ByteReader in = new ByteReader(bytes);
        int checked = BYTES - Integer.BYTES;
        if (in.readLong() != MAGIC || Bytes.getInt(bytes, checked) != Bytes.checksum(bytes, 0, checked)) {
            return null;
        }
        return new SegmentHeader(
                new UUID(in.readLong(), in.readLong()),
                Stamp.read(in),
                in.readLong(),
                new Extent(
                        in.readLong(), Stamp.read(in), new ChangeCursor(in.readLong(), in.readLong(), in.readLong())));
    }
}
