package dev.catena.storage.internal.bulk;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts rows by two non-negative numbers, keeping the order of equal ones. What passes its memory goes to a scratch file in sorted
 * runs, which are merged. A run is blocks of a length (4 bytes), a CRC-32C (4) and whole rows.
 */
final class ExternalSort implements AutoCloseable {
    private static final int BLOCK_BYTES = 64 << 10;
    private static final int BLOCK_HEADER_BYTES = 8;

    interface Rows {
        void accept(long major, long minor, ByteReader payload);
    }

    private final Disk disk;
    private final String name;
    private final long memoryBytes;
    private final SortBuffer buffer = new SortBuffer();
    private final List<Run> runs = new ArrayList<>();
    private final ByteWriter block = new ByteWriter();
    private @Nullable DiskFile file;
    private long fileEnd;

    ExternalSort(Disk disk, String purpose, long memoryBytes) {
        this.disk = disk;
        this.name = Disk.scratchName(purpose);
        this.memoryBytes = memoryBytes;
    }

    void add(long major, long minor, ByteWriter payload) {
        buffer.add(major, minor, payload.array(), payload.length());
        if (buffer.bytes() >= memoryBytes) {
            spill();
        }
    }

    private void spill() {
        long start = fileEnd;
        block.truncate(0).reserve(BLOCK_HEADER_BYTES);
        buffer.drain((major, minor, payload) -> {
            block.writeVarint(major).writeVarint(minor).writeVarint(payload.remaining());
            block.write(payload.array(), payload.position(), payload.remaining());
            if (block.length() >= BLOCK_BYTES) {
                writeBlock();
            }
        });
        writeBlock();
        runs.add(new Run(runs.size(), start, fileEnd));
    }

    private void writeBlock() {
        int length = block.length() - BLOCK_HEADER_BYTES;
        Bytes.putInt(block.array(), 0, length);
        Bytes.putInt(block.array(), Integer.BYTES, Bytes.checksum(block.array(), BLOCK_HEADER_BYTES, length));
        try {
            file().write(fileEnd, block.array(), 0, block.length());
        } catch (IOException e) {
            throw failed(e);
        }
        fileEnd += block.length();
        block.truncate(BLOCK_HEADER_BYTES);
    }

    private DiskFile file() throws IOException {
        if (file == null) {
            file = disk.open(name);
        }
        return file;
    }

    /** Hands over every row in order, and closes the sort. */
    void drain(Rows target) {
        if (runs.isEmpty()) {
            buffer.drain(target);
        } else {
            if (!buffer.isEmpty()) {
                spill();
            }
            buffer.release();
            merge(target);
        }
        close();
    }

    private void merge(Rows target) {
        PriorityQueue<Run> heads = new PriorityQueue<>();
        runs.stream().filter(Run::advance).forEach(heads::add);
        for (Run run = heads.poll(); run != null; run = heads.poll()) {
            Run rival = heads.peek();
            boolean more;
            do {
                target.accept(run.major, run.minor, run.payload);
                more = run.advance();
            } while (more && (rival == null || run.compareTo(rival) < 0));
            if (more) {
                heads.add(run);
            }
        }
    }

    private StoreException failed(IOException cause) {
        return new StoreException("Cannot sort in " + disk.describe(name) + ": " + cause.getMessage(), cause);
    }

    @Override
    public void close() {
        buffer.release();
        runs.clear();
        DiskFile open = file;
        file = null;
        try {
            if (open != null) {
                open.close();
                disk.delete(name);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private final class Run implements Comparable<Run> {
        private final int number;
        private final long end;
        private final ByteReader rows = new ByteReader();
        private final ByteReader payload = new ByteReader();
        private final ByteWriter bytes = new ByteWriter();
        private long position;
        private long major;
        private long minor;

        Run(int number, long start, long end) {
            this.number = number;
            this.position = start;
            this.end = end;
        }

        boolean advance() {
            while (!rows.hasMore()) {
                if (position == end) {
                    return false;
                }
                readBlock();
            }
            major = rows.readVarint();
            minor = rows.readVarint();
            int length = rows.readCount();
            payload.reset(rows.array(), rows.skip(length), length);
            return true;
        }

        private void readBlock() {
            try {
                byte[] header = new byte[BLOCK_HEADER_BYTES];
                file().read(position, header, 0, header.length);
                int length = (int) Math.max(0, Math.min(Bytes.getInt(header, 0), end - position));
                bytes.truncate(0).reserve(length);
                file().read(position + header.length, bytes.array(), 0, length);
                if (Bytes.checksum(bytes.array(), 0, length) != Bytes.getInt(header, Integer.BYTES)) {
                    throw new IOException("it is damaged at offset " + position);
                }
                rows.reset(bytes.array(), 0, length);
                position += header.length + length;
            } catch (IOException e) {
                throw failed(e);
            }
        }

        @Override
        public int compareTo(Run other) {
            if (major != other.major) {
                return Long.compare(major, other.major);
            }
            return minor != other.minor ? Long.compare(minor, other.minor) : Integer.compare(number, other.number);
        }
    }
}
