package dev.catena.storage.internal.history;

import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The files of a history, oldest first. They are trusted only through the last checkpoint, before which they were
 * synced; what follows it is cut off on opening, and derived again from the log. One thread uses it at a time.
 */
public final class Segments {
    final List<Segment> list = new ArrayList<>();
    final Disk disk;

    private final UUID storeId;
    private final WriteFuse fuse;
    private boolean unsynced;

    Segments(Disk disk, UUID storeId, WriteFuse fuse) {
        this.disk = disk;
        this.storeId = storeId;
        this.fuse = fuse;
    }

    /** Drops what was recorded of commits that the store is about to lose. */
    public static void cutAfter(Disk disk, UUID storeId, long lastCommit) throws IOException {
        Segments segments = new Segments(disk, storeId, new WriteFuse());
        try {
            segments.load(lastCommit);
            segments.sync();
        } finally {
            segments.close();
        }
    }

    static void deleteAll(Disk disk) throws IOException {
        for (String name : disk.list()) {
            if (Segment.isSegment(name) || name.equals(Retention.FILE)) {
                disk.delete(name);
            }
        }
    }

    /** Takes up the newest unbroken run of this store's files, as far as a commit, and deletes the others. */
    void load(long lastCommit) throws IOException {
        List<String> names =
                disk.list().stream().filter(Segment::isSegment).sorted().toList();
        for (String name : names) {
            SegmentHeader header;
            try (DiskFile file = disk.open(name)) {
                header = SegmentHeader.read(file);
            }
            if (header != null
                    && header.storeId().equals(storeId)
                    && header.start().commit() <= lastCommit
                    && new Segment(header).name.equals(name)) {
                if (!list.isEmpty() && last().header.start().commit() == header.previousStart()) {
                    last().extent = header.previous();
                } else {
                    list.clear();
                }
                list.add(new Segment(header));
            }
        }
        Set<String> kept = list.stream().map(segment -> segment.name).collect(Collectors.toSet());
        for (String name : names) {
            if (!kept.contains(name)) {
                disk.delete(name);
                unsynced = true;
            }
        }
        if (!list.isEmpty()) {
            resume(last(), lastCommit);
        }
    }

    private void resume(Segment segment, long lastCommit) throws IOException {
        DiskFile file = fileOf(segment);
        segment.measure(new RecordReader(file, disk.describe(segment.name), file.size()), lastCommit);
        file.truncate(segment.extent.bytes());
        // After a failed sync it may be readable, and yet not on the device.
        file.write(0, segment.header.encode(), 0, SegmentHeader.BYTES);
    }

    Segment last() {
        return list.get(list.size() - 1);
    }

    /** For writing. */
    DiskFile fileOf(Segment segment) throws IOException {
        unsynced = true;
        DiskFile file = segment.file;
        if (file == null) {
            file = disk.open(segment.name);
            segment.file = file;
        }
        return file;
    }

    /** Makes the last file end at a commit, by starting one there if the commits up to it were not recorded. */
    void alignWith(Stamp commit) throws IOException {
        if (!list.isEmpty() && last().extent.last().isSameCommit(commit)) {
            return;
        }
        // These belong to another course of the store, whose page file was put back from a copy.
        while (!list.isEmpty() && last().extent.last().commit() >= commit.commit()) {
            dropOldest();
        }
        startAfter(commit);
    }

    void startAfter(Stamp commit) throws IOException {
        Segment next = new Segment(
                list.isEmpty()
                        ? new SegmentHeader(storeId, commit, -1, SegmentHeader.Extent.NONE)
                        : new SegmentHeader(
                                storeId, commit, last().header.start().commit(), last().extent));
        boolean listed = false;
        try {
            DiskFile file = fileOf(next);
            file.write(0, next.header.encode(), 0, SegmentHeader.BYTES);
            file.truncate(SegmentHeader.BYTES);
            listed = list.add(next);
        } finally {
            if (!listed) {
                next.close();
            }
        }
    }

    /** Drops files until the rest fit a size, and those whose last commit is before a time. */
    void trim(long maxBytes, long oldestMillis) throws IOException {
        while (!list.get(0).isEmpty() || list.size() > 1) {
            Segment oldest = list.get(0);
            if (bytes() <= maxBytes && oldest.extent.last().timeMillis() >= oldestMillis) {
                return;
            } else if (list.size() == 1) {
                startAfter(oldest.extent.last());
            }
            dropOldest();
        }
    }

    private void dropOldest() throws IOException {
        Segment oldest = list.remove(0);
        oldest.close();
        disk.delete(oldest.name);
    }

    long bytes() {
        long bytes = 0;
        for (Segment segment : list) {
            bytes += segment.extent.bytes();
        }
        return bytes;
    }

    void sync() throws IOException {
        if (!unsynced) {
            return;
        }
        for (Segment segment : list) {
            if (segment.file != null) {
                fuse.sync(segment.file);
                segment.close();
            }
        }
        fuse.syncDirectory(disk);
        unsynced = false;
    }

    void close() throws IOException {
        for (Segment segment : list) {
            segment.close();
        }
    }
}
