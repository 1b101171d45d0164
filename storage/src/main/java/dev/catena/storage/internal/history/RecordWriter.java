package dev.catena.storage.internal.history;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;

/**
 * Appends records to a file, through a buffer. A commit is one or more records of rows, of which the last has its frame.
 *
 * <pre>
 *  0 24  the commit's stamp: number, nonce, time
 * 24  8  the number of its first row here
 * 32  4  how many rows
 * 36  8  their length, and their CRC-32C
 * 44  8  the length of the frame's payload, or zero, and its CRC-32C
 * 52  4  CRC-32C of the above
 * 56     the rows, then the payload
 * </pre>
 */
public final class RecordWriter {
    static final int HEAD_BYTES = 56;
    private static final int BUFFER_BYTES = 64 << 10;

    private final DiskFile file;
    private final ByteWriter buffer = new ByteWriter(1024);
    private long position;

    public RecordWriter(DiskFile file, long position) {
        this.file = file;
        this.position = position;
    }

    /** A record with no rows. */
    public void write(Stamp stamp, byte[] payload) throws IOException {
        write(stamp, 0, 0, new ByteReader(), new ByteReader(payload));
    }

    void write(Stamp stamp, long firstRow, int rowCount, ByteReader rows, ByteReader payload) throws IOException {
        int start = buffer.length();
        stamp.write(buffer).writeLong(firstRow).writeInt(rowCount);
        describe(rows);
        describe(payload);
        buffer.writeInt(Bytes.checksum(buffer.array(), start, buffer.length() - start));
        append(rows);
        append(payload);
    }

    private void describe(ByteReader part) {
        buffer.writeInt(part.remaining()).writeInt(Bytes.checksum(part.array(), part.position(), part.remaining()));
    }

    private void append(ByteReader part) throws IOException {
        if (buffer.length() + part.remaining() <= BUFFER_BYTES) {
            buffer.write(part.array(), part.position(), part.remaining());
            return;
        }
        flush();
        file.write(position, part.array(), part.position(), part.remaining());
        position += part.remaining();
    }

    /** Where the next record would start. */
    public long end() {
        return position + buffer.length();
    }

    public void flush() throws IOException {
        if (buffer.length() > 0) {
            file.write(position, buffer.array(), 0, buffer.length());
            position += buffer.length();
            buffer.truncate(0);
        }
    }
}
