package dev.catena.storage.internal.history;

import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.io.DiskFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One file of the history: a {@link SegmentHeader}, then the records of consecutive commits. */
final class Segment {
    private static final String PREFIX = "catena-";
    private static final Pattern NAME = Pattern.compile("catena-[0-9a-f]{16}\\.history");
    private static final int LANDMARK_BYTES = 32 << 10;

    final SegmentHeader header;
    final String name;

    /** Only whole commits count. A write that failed may have left bytes beyond them. */
    SegmentHeader.Extent extent;

    /** Open from the first write until a sync that follows the last. */
    @Nullable
    DiskFile file;

    private record Landmark(long commit, long firstRow, long offset) {}

    /** Some of the records that searches have passed, in order. */
    private final List<Landmark> landmarks = new ArrayList<>();

    Segment(SegmentHeader header) {
        this.header = header;
        this.name = PREFIX + HexFormat.of().toHexDigits(header.start().commit() + 1) + ".history";
        this.extent = header.empty();
    }

    static boolean isSegment(String name) {
        return NAME.matcher(name).matches();
    }

    boolean isEmpty() {
        return extent.bytes() == SegmentHeader.BYTES;
    }

    /** Finds how far the sound records reach, up to a commit. */
    void measure(RecordReader records, long lastCommit) throws IOException {
        SegmentHeader.Extent found = header.empty();
        RecordReader.Head head = records.soundHeadAt(found.bytes());
        while (head != null
                && head.stamp().commit() <= lastCommit
                && head.stamp().commit() == found.last().commit() + 1) {
            if (head.endsCommit()) {
                found = found.after(head.end(), head.stamp(), head.firstRow() + head.rowCount());
            }
            head = records.soundHeadAt(head.end());
        }
        extent = found;
    }

    /** The record of the cursor's commit that has its row, or else that commit's last. */
    RecordReader.Head find(RecordReader records, ChangeCursor cursor) throws IOException {
        long offset = SegmentHeader.BYTES;
        for (Landmark mark : landmarks) {
            if (mark.commit() < cursor.commit()
                    || (mark.commit() == cursor.commit() && mark.firstRow() <= cursor.row())) {
                offset = mark.offset();
            }
        }
        for (RecordReader.Head head = records.headAt(offset); head != null; head = records.headAt(head.end())) {
            if (head.offset()
                    >= LANDMARK_BYTES
                            + (landmarks.isEmpty()
                                    ? 0
                                    : landmarks.get(landmarks.size() - 1).offset())) {
                landmarks.add(new Landmark(head.stamp().commit(), head.firstRow(), head.offset()));
            }
            if (head.stamp().commit() == cursor.commit()
                    && (head.endsCommit() || cursor.row() < head.firstRow() + head.rowCount())) {
                return head;
            }
        }
        throw records.damaged(extent.bytes());
    }

    void close() throws IOException {
        DiskFile open = file;
        file = null;
        if (open != null) {
            open.close();
        }
    }
}
