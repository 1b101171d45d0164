package dev.catena.storage.internal.log;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commits after a checkpoint. A bad frame is a torn tail, and ends the log, only if nothing after it shows
 * that it had been synced. Otherwise it is damage, and the store does not open.
 */
public final class LogReader {
    private static final int SCAN_BYTES = 64 << 10;

    private record Frame(long syncedCommit, byte[] payload) {}

    private final Disk disk;
    private final UUID storeId;
    private long nextCommit;
    private String endOfLog = "";

    public LogReader(Disk disk, UUID storeId, long checkpointCommit) {
        this.disk = disk;
        this.storeId = storeId;
        this.nextCommit = checkpointCommit + 1;
    }

    /** Refuses a segment of another store. It writes nothing. */
    public void checkOwnership() throws IOException {
        for (String name : LogFormat.segments(disk)) {
            try (DiskFile file = disk.open(name)) {
                checkHeader(file, name);
            }
        }
    }

    /** Hands over each payload in order, and syncs what it read: the last process may have died before it could. */
    public void replay(Consumer<byte[]> payloads) throws IOException {
        long firstWanted = nextCommit;
        for (String name : LogFormat.segments(disk)) {
            if (LogFormat.firstCommit(name) >= firstWanted) {
                try (DiskFile file = disk.open(name)) {
                    replaySegment(file, name, payloads);
                    file.sync();
                }
            }
        }
    }

    private void checkHeader(DiskFile file, String name) throws IOException {
        byte[] header = new byte[LogFormat.HEADER_BYTES];
        file.read(0, header, 0, header.length);
        if (Arrays.equals(header, LogFormat.header(storeId))) {
            return;
        }
        int checked = LogFormat.HEADER_CHECKED_BYTES;
        if (Bytes.getInt(header, checked) == Bytes.checksum(header, 0, checked)) {
            throw new CorruptStoreException(
                    disk.describe(name) + " is the log of another store. Move it away; nothing was changed");
        }
        // Frames follow only a synced header, so without any this is a segment whose creation was cut short.
        if (hasFrameSyncedThrough(file, LogFormat.HEADER_BYTES, 0)) {
            throw damaged(name, 0, "its header fails its checksum");
        }
    }

    private void replaySegment(DiskFile file, String name, Consumer<byte[]> payloads) throws IOException {
        if (LogFormat.firstCommit(name) != nextCommit) {
            if (file.size() <= LogFormat.HEADER_BYTES) {
                return;
            }
            throw new CorruptStoreException(endOfLog + "Commit " + nextCommit + " is missing from the log, and "
                    + disk.describe(name) + " starts at commit " + LogFormat.firstCommit(name));
        }
        long position = LogFormat.HEADER_BYTES;
        long vouchedEnd = position;
        for (Frame frame = readFrame(file, position); frame != null; frame = readFrame(file, position)) {
            payloads.accept(frame.payload());
            vouchedEnd = frame.syncedCommit() == nextCommit - 1 ? position : vouchedEnd;
            position += LogFormat.FRAME_BYTES + frame.payload().length;
            nextCommit++;
        }
        if (hasFrameSyncedThrough(file, position, nextCommit)) {
            throw damaged(name, position, "commit " + nextCommit + " fails its checksum, and later commits follow");
        }
        endOfLog = disk.describe(name) + " is damaged or cut short at offset " + position + ". ";
        rewrite(file, vouchedEnd, position);
    }

    /** After a failed sync the system may show bytes that it has given up writing. No sync saves those by itself. */
    private static void rewrite(DiskFile file, long from, long to) throws IOException {
        byte[] window = new byte[(int) Math.min(SCAN_BYTES, to - from)];
        for (long start = from; start < to; start += window.length) {
            file.write(start, window, 0, file.read(start, window, 0, (int) Math.min(window.length, to - start)));
        }
    }

    private @Nullable Frame readFrame(DiskFile file, long position) throws IOException {
        byte[] head = new byte[LogFormat.FRAME_BYTES];
        if (file.read(position, head, 0, head.length) < head.length
                || Bytes.getLong(head, 0) != nextCommit
                || !LogFormat.startsFrame(head, 0, storeId, position)) {
            return null;
        }
        byte[] payload = new byte[Bytes.getInt(head, LogFormat.FRAME_LENGTH)];
        boolean sound = file.read(position + head.length, payload, 0, payload.length) == payload.length
                && Bytes.checksum(payload, 0, payload.length) == Bytes.getInt(head, LogFormat.FRAME_PAYLOAD_CHECKSUM);
        return sound ? new Frame(Bytes.getLong(head, LogFormat.FRAME_SYNCED), payload) : null;
    }

    private boolean hasFrameSyncedThrough(DiskFile file, long from, long commit) throws IOException {
        byte[] window = new byte[(int) Math.min(SCAN_BYTES, file.size()) + LogFormat.FRAME_BYTES];
        for (long start = from; start < file.size(); start += SCAN_BYTES) {
            int count = file.read(start, window, 0, window.length);
            for (int at = 0; at + LogFormat.FRAME_BYTES <= count; at++) {
                long synced = Bytes.getLong(window, at + LogFormat.FRAME_SYNCED);
                if (synced >= commit
                        && synced < Bytes.getLong(window, at)
                        && LogFormat.startsFrame(window, at, storeId, start + at)) {
                    return true;
                }
            }
        }
        return false;
    }

    private CorruptStoreException damaged(String name, long offset, String how) {
        return new CorruptStoreException(disk.describe(name) + " is damaged at offset " + offset + ": " + how);
    }
}
