package dev.catena.storage.internal.log;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.log.LogSegment.Frame;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.LogWatermark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Reads the commits after a checkpoint. A bad frame ends the log only if it is the last that is known of: its bytes are
 * then kept aside. If later frames or the watermark show that more is missing, the store does not open.
 */
public final class LogReader {
    /** What follows a segment's last frame, if that is not all zeros. */
    private record Tail(String segment, long from, long to, long commit, boolean cutShort) {}

    private final Disk disk;
    private final UUID storeId;
    private final long checkpointCommit;
    private final LogWatermark watermark;
    private final List<Tail> tails = new ArrayList<>();
    private long nextCommit;
    private String endOfLog = "";
    private long endOffset;

    public LogReader(Disk disk, CheckpointFile file) {
        this.disk = disk;
        this.storeId = file.storeId();
        this.checkpointCommit = file.commit();
        this.watermark = file.watermark();
        this.nextCommit = checkpointCommit + 1;
    }

    /** Refuses a segment of another store. It writes nothing. */
    public void checkOwnership() throws IOException {
        for (String name : LogFormat.segments(disk)) {
            try (LogSegment segment = new LogSegment(disk, name, storeId)) {
                checkHeader(segment);
            }
        }
    }

    private void checkHeader(LogSegment segment) throws IOException {
        byte[] header = new byte[LogFormat.HEADER_BYTES];
        segment.file.read(0, header, 0, header.length);
        if (Arrays.equals(header, LogFormat.header(storeId))) {
            return;
        }
        int checked = LogFormat.HEADER_CHECKED_BYTES;
        if (Bytes.getInt(header, checked) == Bytes.checksum(header, 0, checked)) {
            throw new CorruptStoreException(
                    segment.path() + " is the log of another store. Move it away; nothing was changed");
        }
        // Frames follow only a synced header, so without any this is a segment whose creation was cut short.
        if (segment.hasFrameSyncedThrough(LogFormat.HEADER_BYTES, 0)) {
            throw refusal(damaged(segment, 0) + "its header fails its checksum", "the frames that are sound");
        }
    }

    /** Hands over each payload in order, and syncs what it read: the last process may have died before it could. */
    public void replay(Consumer<byte[]> payloads) throws IOException {
        List<String> names = LogFormat.segments(disk);
        for (String name : names) {
            if (LogFormat.firstCommit(name) > checkpointCommit) {
                try (LogSegment segment = new LogSegment(disk, name, storeId)) {
                    replaySegment(segment, payloads);
                    segment.file.sync();
                }
            }
        }
        checkNothingIsMissing(names);
    }

    private void replaySegment(LogSegment segment, Consumer<byte[]> payloads) throws IOException {
        if (segment.firstCommit() != nextCommit && segment.file.size() <= LogFormat.HEADER_BYTES) {
            return;
        } else if (segment.firstCommit() > nextCommit) {
            throw refusal(endOfLog + "Commit " + nextCommit + " is missing from the log, and " + segment.path()
                    + " starts at commit " + segment.firstCommit());
        }
        long position = LogFormat.HEADER_BYTES;
        long vouchedEnd = position;
        for (Frame frame = segment.firstFrame(); frame != null; frame = segment.frameAt(position)) {
            apply(segment, frame, payloads);
            vouchedEnd = frame.syncedCommit() == nextCommit - 1 ? position : vouchedEnd;
            position = frame.end();
            nextCommit++;
        }
        if (segment.hasFrameSyncedThrough(position, nextCommit)) {
            throw refusal(damaged(segment, position) + "commit " + nextCommit
                    + " fails its checksum, and later commits follow");
        }
        endOfLog = segment.path() + " is damaged or cut short at offset " + position + ". ";
        endOffset = position;
        long end = segment.endOfData(position);
        if (end > position) {
            tails.add(new Tail(
                    LogFormat.name(segment.firstCommit()), position, end, nextCommit, segment.cutsFrameAt(position)));
        }
        segment.rewrite(vouchedEnd, position);
    }

    private void apply(LogSegment segment, Frame frame, Consumer<byte[]> payloads) {
        if (frame.commit() < nextCommit) {
            throw refusal(
                    damaged(segment, frame.offset()) + "the log has two frames for commit " + frame.commit(),
                    "every commit in the log, those after this place too, and both frames unless they contradict"
                            + " each other");
        } else if (frame.commit() > nextCommit) {
            throw refusal(damaged(segment, frame.offset()) + "commit " + nextCommit + " is missing from the log, and "
                    + frame.commit() + " follows");
        }
        try {
            payloads.accept(frame.payload());
        } catch (RuntimeException e) {
            if (isTheFramesFault(e)) {
                throw refusal(damaged(segment, frame.offset()) + "commit " + nextCommit
                        + " does not fit the commits before it (" + e.getMessage() + ")");
            }
            throw e;
        }
    }

    /** False where replaying a frame failed for a damaged page or a failing disk. */
    public static boolean isTheFramesFault(RuntimeException failure) {
        return !(failure instanceof CorruptStoreException || failure.getCause() instanceof IOException);
    }

    private void checkNothingIsMissing(List<String> names) {
        String newest = LogFormat.name(watermark.segment());
        long needed = watermark.commit();
        String lost = needed > nextCommit
                ? "Commits " + nextCommit + " to " + needed + " are"
                : "Commit " + nextCommit + " is";
        if (watermark.segment() > checkpointCommit && !names.contains(newest)) {
            throw refusal("The store was not closed, and its log " + disk.describe(newest) + " is missing. "
                    + (needed >= nextCommit
                            ? lost + " known to have been logged"
                            : "It held the commits from " + nextCommit + " on")
                    + ". Put the file back if you have it");
        }
        boolean onlyLastFrameIsBad = needed == nextCommit
                && tails.stream().anyMatch(tail -> tail.commit() == nextCommit && !tail.cutShort());
        if (needed >= nextCommit && !onlyLastFrameIsBad) {
            throw refusal(endOfLog + lost + " missing from the log. Put the whole log back if you have it");
        }
    }

    /** Call after {@link #replay}, before anything is logged. */
    public List<DroppedTail> keepTailsAside() throws IOException {
        List<DroppedTail> dropped = new ArrayList<>();
        long lastReturned = watermark.returnedCommit();
        boolean lostAny = lastReturned >= nextCommit;
        for (Tail tail : tails) {
            try (LogSegment segment = new LogSegment(disk, tail.segment(), storeId)) {
                String kept = segment.keepAside(tail.from(), tail.to(), tail.commit());
                // A tail that later commits have passed was reported when they began.
                if (tail.commit() == nextCommit) {
                    dropped.add(new DroppedTail(segment.path(), tail.from(), tail.commit(), kept, lastReturned));
                }
            }
        }
        if (lostAny && dropped.isEmpty()) {
            String newest = disk.describe(LogFormat.name(watermark.segment()));
            dropped.add(new DroppedTail(newest, endOffset, nextCommit, null, lastReturned));
        }
        if (lostAny) {
            watermark.lowerTo(nextCommit - 1);
        }
        return dropped;
    }

    private static String damaged(LogSegment segment, long offset) {
        return segment.path() + " is damaged at offset " + offset + ": ";
    }

    private CorruptStoreException refusal(String problem) {
        return refusal(problem, "the commits through " + (nextCommit - 1) + " and goes on without the rest");
    }

    private CorruptStoreException refusal(String problem, String saved) {
        return new CorruptStoreException(problem + ". Nothing was changed. `catena salvage --db " + disk.describe("")
                + "`, or StoreTools.salvage, saves " + saved);
    }
}
