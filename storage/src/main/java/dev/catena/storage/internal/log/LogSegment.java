package dev.catena.storage.internal.log;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One file of the log, for reading. */
public final class LogSegment implements Closeable {
    private static final int WINDOW_BYTES = 64 << 10;

    /** A frame whose checksums hold. */
    public record Frame(long offset, long commit, long syncedCommit, byte[] payload) {
        public long end() {
            return offset + LogFormat.FRAME_BYTES + payload.length;
        }
    }

    final DiskFile file;
    private final Disk disk;
    private final String name;
    private final UUID storeId;

    public LogSegment(Disk disk, String name, UUID storeId) throws IOException {
        this.disk = disk;
        this.name = name;
        this.storeId = storeId;
        this.file = disk.open(name);
    }

    public long firstCommit() {
        return LogFormat.firstCommit(name);
    }

    String path() {
        return disk.describe(name);
    }

    public @Nullable Frame firstFrame() throws IOException {
        return frameAt(LogFormat.HEADER_BYTES);
    }

    /** Null at the end of the frames, and where one is damaged or cut short. */
    public @Nullable Frame frameAt(long offset) throws IOException {
        byte[] head = headAt(offset);
        if (head == null || file.size() - offset - head.length < Bytes.getInt(head, LogFormat.FRAME_LENGTH)) {
            return null;
        }
        byte[] payload = new byte[Bytes.getInt(head, LogFormat.FRAME_LENGTH)];
        file.read(offset + head.length, payload, 0, payload.length);
        return Bytes.checksum(payload, 0, payload.length) == Bytes.getInt(head, LogFormat.FRAME_PAYLOAD_CHECKSUM)
                ? new Frame(offset, Bytes.getLong(head, 0), Bytes.getLong(head, LogFormat.FRAME_SYNCED), payload)
                : null;
    }

    private byte @Nullable [] headAt(long offset) throws IOException {
        byte[] head = new byte[LogFormat.FRAME_BYTES];
        boolean sound = file.read(offset, head, 0, head.length) == head.length
                && LogFormat.startsFrame(head, 0, storeId, offset);
        return sound ? head : null;
    }

    /** Whether the file ends before a frame that starts here would. */
    boolean cutsFrameAt(long offset) throws IOException {
        byte[] head = headAt(offset);
        return file.size()
                < offset + LogFormat.FRAME_BYTES + (head == null ? 0 : Bytes.getInt(head, LogFormat.FRAME_LENGTH));
    }

    boolean hasFrameSyncedThrough(long from, long commit) throws IOException {
        return highestInHeads(from, LogFormat.FRAME_SYNCED) >= commit;
    }

    /** The last commit of which the segment shows a trace, also beyond damage. */
    public long lastCommitSeen() throws IOException {
        return Math.max(firstCommit() - 1, highestInHeads(0, 0));
    }

    /** Looks for sound heads at every offset. Returns the highest value of a field in them, or -1. */
    private long highestInHeads(long from, int field) throws IOException {
        long highest = -1;
        // Among millions of offsets, a checksum alone may hold by chance.
        long lastPossible = firstCommit() + file.size() / LogFormat.FRAME_BYTES;
        byte[] window = new byte[(int) Math.min(WINDOW_BYTES, file.size()) + LogFormat.FRAME_BYTES];
        for (long start = from; start < file.size(); start += WINDOW_BYTES) {
            int count = file.read(start, window, 0, window.length);
            for (int at = 0; at + LogFormat.FRAME_BYTES <= count; at++) {
                long synced = Bytes.getLong(window, at + LogFormat.FRAME_SYNCED);
                if (synced >= 0
                        && synced < Bytes.getLong(window, at)
                        && Bytes.getLong(window, at) <= lastPossible
                        && LogFormat.startsFrame(window, at, storeId, start + at)) {
                    highest = Math.max(highest, Bytes.getLong(window, at + field));
                }
            }
        }
        return highest;
    }

    /** The offset after the last byte that is not zero, or the one given if none follows that. */
    public long endOfData(long from) throws IOException {
        byte[] window = window(file.size() - from);
        for (long end = file.size(); end > from; end -= window.length) {
            long start = Math.max(from, end - window.length);
            for (int at = file.read(start, window, 0, (int) (end - start)) - 1; at >= 0; at--) {
                if (window[at] != 0) {
                    return start + at + 1;
                }
            }
        }
        return from;
    }

    /** Copies bytes to a file that no opening reads or deletes, and returns its path. Equal bytes get the same name. */
    public String keepAside(long from, long to, long firstCommit) throws IOException {
        CRC32C checksum = new CRC32C();
        forEachWindow(from, to, (start, window, count) -> checksum.update(window, 0, count));
        String kept = LogFormat.keptAsideName(firstCommit, (int) checksum.getValue());
        try (DiskFile copy = disk.open(kept)) {
            forEachWindow(from, to, (start, window, count) -> copy.write(start - from, window, 0, count));
            copy.sync();
        }
        disk.syncDirectory();
        return disk.describe(kept);
    }

    /** After a failed sync the system may show bytes that it has given up writing. No sync saves those by itself. */
    void rewrite(long from, long to) throws IOException {
        forEachWindow(from, to, (start, window, count) -> file.write(start, window, 0, count));
    }

    private interface WindowConsumer {
        void accept(long start, byte[] window, int count) throws IOException;
    }

    private void forEachWindow(long from, long to, WindowConsumer consumer) throws IOException {
        byte[] window = window(to - from);
        for (long start = from; start < to; start += window.length) {
            consumer.accept(start, window, file.read(start, window, 0, (int) Math.min(window.length, to - start)));
        }
    }

    private static byte[] window(long bytes) {
        return new byte[(int) Math.max(0, Math.min(WINDOW_BYTES, bytes))];
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
