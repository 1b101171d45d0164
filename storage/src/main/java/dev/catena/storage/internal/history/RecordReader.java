package dev.catena.storage.internal.history;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Steps through what a {@link RecordWriter} wrote. It reads a record's rows and its payload only when asked. */
public final class RecordReader {
    private static final int WINDOW_BYTES = 8 << 10;

    /** A record whose head is sound. */
    public record Head(
            long offset,
            Stamp stamp,
            long firstRow,
            int rowCount,
            int rowBytes,
            int rowChecksum,
            int payloadBytes,
            int payloadChecksum) {
        public long end() {
            return offset + RecordWriter.HEAD_BYTES + rowBytes + payloadBytes;
        }

        boolean endsCommit() {
            return payloadBytes > 0;
        }
    }

    private final DiskFile file;
    private final String path;
    private final long end;
    private byte[] window = Bytes.EMPTY;
    private long windowStart;

    /** @param end where the last record is to end */
    public RecordReader(DiskFile file, String path, long end) {
        this.file = file;
        this.path = path;
        this.end = end;
    }

    /** Null at the end. */
    public @Nullable Head headAt(long offset) throws IOException {
        Head head = soundHeadAt(offset);
        if (head == null && offset != end) {
            throw damaged(offset);
        }
        return head;
    }

    /** Null at the end, and where a record is damaged or cut short. */
    @Nullable
    Head soundHeadAt(long offset) throws IOException {
        if (end - offset < RecordWriter.HEAD_BYTES) {
            return null;
        }
        byte[] bytes = read(offset, RecordWriter.HEAD_BYTES);
        ByteReader in = new ByteReader(bytes);
        Head head = new Head(
                offset,
                Stamp.read(in),
                in.readLong(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readInt());
        int expected = Bytes.checksum(bytes, 0, in.position());
        return in.readInt() == expected && head.end() <= end ? head : null;
    }

    byte[] rows(Head head) throws IOException {
        return checked(head.offset() + RecordWriter.HEAD_BYTES, head.rowBytes(), head.rowChecksum());
    }

    public byte[] payload(Head head) throws IOException {
        return checked(head.end() - head.payloadBytes(), head.payloadBytes(), head.payloadChecksum());
    }

    private byte[] checked(long offset, int length, int checksum) throws IOException {
        byte[] bytes = read(offset, length);
        if (Bytes.checksum(bytes, 0, length) != checksum) {
            throw damaged(offset);
        }
        return bytes;
    }

    /** What the file lacks reads as zeros, which fail their checksum. */
    private byte[] read(long offset, int length) throws IOException {
        if (offset < windowStart || offset + length > windowStart + window.length) {
            byte[] next = new byte[(int) Math.max(length, Math.min(WINDOW_BYTES, end - offset))];
            file.read(offset, next, 0, next.length);
            if (next.length == length) {
                return next;
            }
            window = next;
            windowStart = offset;
        }
        int from = (int) (offset - windowStart);
        return Arrays.copyOfRange(window, from, from + length);
    }

    public CorruptStoreException damaged(long offset) {
        return new CorruptStoreException(path + " is damaged or cut short at offset " + offset);
    }
}
