package dev.catena.storage.internal.history;

import dev.catena.storage.CursorException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks the records from a cursor on, across files. It lasts for one call of the {@link History}. */
final class HistoryWalk implements Closeable {
    private final Segments segments;
    /** On the way back: the offsets of the records with rows that are still to come in this file. */
    private final Deque<Long> earlier = new ArrayDeque<>();

    private int place;
    private long offset = SegmentHeader.BYTES;
    private @Nullable DiskFile ownFile;
    private @Nullable RecordReader records;
    private @Nullable SegmentHeader barrier;

    HistoryWalk(Segments segments) {
        this.segments = segments;
    }

    /** Goes to the oldest record after which no change is missing. */
    void startAtOldest() {
        place = segments.list.size() - 1;
        while (place > 0 && segment().header.continuesFeed()) {
            place--;
        }
    }

    /**
     * Goes to the record that has the cursor's row, or to one that follows it with no row between.
     *
     * @throws CursorException if there is none
     */
    void startAt(ChangeCursor cursor) throws IOException {
        long latest = segments.last().extent.last().commit();
        if (cursor.commit() > latest) {
            throw new CursorException(
                    "The cursor " + cursor + " is ahead of this store, whose last commit is " + latest
                            + ". It is from another store, or from commits that this one has lost or not yet received",
                    true);
        }
        for (place = segments.list.size() - 1; place >= 0; place--) {
            Stamp start = segment().header.start();
            if (cursor.equals(segment().header.empty().lastRow())
                    || cursor.equals(new ChangeCursor(start.commit(), ChangeCursor.END, start.nonce()))) {
                return;
            } else if (cursor.commit() > segment().extent.last().commit()) {
                SegmentHeader next = segments.list.get(place + 1).header;
                // No element changed in such a gap, so the cursor is of a commit that a salvage gave up.
                throw next.continuesFeed() ? foreign(cursor) : gapBefore(next);
            } else if (cursor.commit() > start.commit()) {
                seek(cursor);
                return;
            }
        }
        startAtOldest();
        Stamp oldest = segment().header.start();
        throw new CursorException(
                "The cursor " + cursor + " is too old: this store has the changes after commit " + oldest.commit()
                        + ", made at " + Instant.ofEpochMilli(oldest.timeMillis()) + ". Read the graph again, and see "
                        + StoreOptions.HISTORY_HOURS + " and " + StoreOptions.HISTORY_BYTES,
                false);
    }

    private void seek(ChangeCursor cursor) throws IOException {
        RecordReader.Head head = segment().find(records(), cursor);
        if (head.stamp().nonce() != cursor.nonce()
                || (cursor.row() != ChangeCursor.END && cursor.row() >= head.firstRow() + head.rowCount())) {
            throw foreign(cursor);
        }
        offset = head.offset();
    }

    private static CursorException foreign(ChangeCursor cursor) {
        return new CursorException(
                "The cursor " + cursor + " is from another store, or from a commit that this one has lost", true);
    }

    static CursorException gapBefore(SegmentHeader next) {
        Stamp start = next.start();
        return new CursorException(
                "The changes after commit " + next.previous().last().commit() + " and through " + start.commit()
                        + " were not recorded, as when an import is larger than the history may be. Read the graph again, or pass over them with the cursor "
                        + new ChangeCursor(start.commit(), ChangeCursor.END, start.nonce()),
                false);
    }

    /** Null at the end, and before a file that does not continue the last in the way that is needed. */
    RecordReader.@Nullable Head next(Predicate<SegmentHeader> continues) throws IOException {
        while (offset == segment().extent.bytes()) {
            if (place + 1 == segments.list.size()) {
                return null;
            } else if (!continues.test(segments.list.get(place + 1).header)) {
                barrier = segments.list.get(place + 1).header;
                return null;
            }
            close();
            place++;
            offset = SegmentHeader.BYTES;
        }
        RecordReader.Head head = Objects.requireNonNull(records().headAt(offset));
        offset = head.end();
        return head;
    }

    /** Goes past the last record, to walk backwards. */
    void startAtEnd() throws IOException {
        place = segments.list.size() - 1;
        listRecords();
    }

    /** Null at the oldest record after which no change is missing. */
    RecordReader.@Nullable Head previousWithRows() throws IOException {
        while (earlier.isEmpty()) {
            if (place == 0 || !segment().header.continuesFeed()) {
                return null;
            }
            close();
            place--;
            listRecords();
        }
        return records().headAt(earlier.pop());
    }

    /** Records link only forwards. */
    private void listRecords() throws IOException {
        for (long at = SegmentHeader.BYTES; at < segment().extent.bytes(); ) {
            RecordReader.Head head = Objects.requireNonNull(records().headAt(at));
            if (head.rowCount() > 0) {
                earlier.push(at);
            }
            at = head.end();
        }
    }

    /** The file before which it has stopped, if it has. */
    @Nullable
    SegmentHeader barrier() {
        return barrier;
    }

    RecordReader records() throws IOException {
        RecordReader reader = records;
        if (reader == null) {
            DiskFile file = segment().file;
            if (file == null) {
                file = segments.disk.open(segment().name);
                ownFile = file;
            }
            reader = new RecordReader(
                    file,
                    segments.disk.describe(segment().name),
                    segment().extent.bytes());
            records = reader;
        }
        return reader;
    }

    private Segment segment() {
        return segments.list.get(place);
    }

    @Override
    public void close() throws IOException {
        DiskFile open = ownFile;
        ownFile = null;
        records = null;
        if (open != null) {
            open.close();
        }
    }
}
