package dev.catena.storage.internal.history;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/**
 * How much history a store keeps. The store remembers it, so that a command which is run without the server's settings
 * leaves no gap. Its file holds the hours (4), the bytes (8) and their CRC-32C (4).
 */
public record Retention(int hours, long bytes) {
    static final String FILE = "catena.history";
    private static final int CHECKED_BYTES = 12;
    private static final int SEGMENTS = 8;
    private static final long MAX_SEGMENT_BYTES = 8 << 20;
    private static final Retention NONE = new Retention(0, StoreOptions.DEFAULT_HISTORY_BYTES);

    /** What the options ask for, or else what the store had. */
    static Retention settle(Disk disk, StoreOptions options, WriteFuse fuse) throws IOException {
        Retention stored = disk.list().contains(FILE) ? read(disk) : NONE;
        Retention chosen = new Retention(
                options.historyHours().orElse(stored.hours),
                options.historyBytes().orElse(stored.bytes));
        if (chosen.hours > 0 && !chosen.equals(stored)) {
            chosen.write(disk, fuse);
        }
        return chosen;
    }

    private static Retention read(Disk disk) throws IOException {
        byte[] bytes = new byte[CHECKED_BYTES + Integer.BYTES];
        try (DiskFile file = disk.open(FILE)) {
            file.read(0, bytes, 0, bytes.length);
        }
        // Where it is damaged, what may be wanted is kept.
        return Bytes.getInt(bytes, CHECKED_BYTES) == Bytes.checksum(bytes, 0, CHECKED_BYTES)
                ? new Retention(Bytes.getInt(bytes, 0), Bytes.getLong(bytes, Integer.BYTES))
                : new Retention(Integer.MAX_VALUE, NONE.bytes);
    }

    private void write(Disk disk, WriteFuse fuse) throws IOException {
        ByteWriter out = new ByteWriter().writeInt(hours).writeLong(bytes);
        out.writeInt(Bytes.checksum(out.array(), 0, CHECKED_BYTES));
        String draft = Disk.scratchName("retention");
        try (DiskFile file = disk.open(draft)) {
            file.write(0, out.array(), 0, out.length());
            fuse.sync(file);
        }
        disk.rename(draft, FILE);
        fuse.syncDirectory(disk);
    }

    long millis() {
        return TimeUnit.HOURS.toMillis(hours);
    }

    /** Only whole files are dropped, so each holds a small part of the bytes and of the time. */
    boolean isFull(long segmentBytes, long spanMillis) {
        return segmentBytes >= Math.min(MAX_SEGMENT_BYTES, bytes / SEGMENTS) || spanMillis > millis() / SEGMENTS;
    }
}
