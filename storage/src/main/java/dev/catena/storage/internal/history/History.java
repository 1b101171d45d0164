package dev.catena.storage.internal.history;

import dev.catena.storage.CursorException;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.Classes;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.MemoryDisk;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.value.ValueCodec;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Records each commit's frame and its rows of the change feed, some commits behind the committer, and reads them back.
 * Any thread may call it.
 *
 * <p>A checkpoint waits until the history is {@linkplain #secure secure}, so after a crash the log still has every commit
 * that the history lacks. Recording may fail at any point and be repeated: a file's extent grows in one write, after the
 * bytes. Commits that cannot be recorded at all leave a gap, which readers are told of and never pass by themselves.
 */
public final class History implements Closeable {
    // So much is worth waking another thread for.
    private static final int DUE_COMMITS = 32;
    private static final int DUE_WEIGHT = 8 << 10;

    // At so much, writers wait.
    private static final int MAX_COMMITS = 16_384;
    private static final long MAX_BYTES =
            Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

    private static final int PAGE_BYTES = 256 << 10;
    private static final int HEAP_PARTS_TO_ONE_IN_MEMORY = 32;

    /** A commit as the log had it. */
    public record Frame(Stamp stamp, byte[] payload) {}

    /** @param interruption the commit from which the history goes on, if some after these frames bypassed the log */
    public record Frames(List<Frame> frames, @Nullable Stamp interruption) {}

    private record Row(Stamp stamp, long number, byte[] bytes) {}

    private final Segments segments;
    private final Retention retention;
    private final Snapshots snapshots;
    private final Names names;
    private final WriteFuse fuse;
    private final Executor background;
    private final Backlog backlog;
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private boolean failing;
    private boolean closed;

    private History(
            Segments segments,
            Retention retention,
            Snapshots snapshots,
            Names names,
            WriteFuse fuse,
            Executor background) {
        Classes.initialise(
                ChangeCapture.class, Segment.class, SegmentHeader.Extent.class, ChangeCursor.class, TimeUnit.class);
        this.segments = segments;
        this.retention = retention;
        this.snapshots = snapshots;
        this.names = names;
        this.fuse = fuse;
        this.background = background;
        this.backlog = new Backlog(snapshots.latest());
    }

    /** Whether the store has a history, or is to start one. */
    public static boolean isInvolved(Disk disk, StoreOptions options) throws IOException {
        return options.historyHours().orElse(0) > 0 || disk.list().contains(Retention.FILE);
    }

    /** Call at the checkpoint, before the log is replayed. Null if the store keeps no history. */
    public static @Nullable History open(
            Disk disk,
            UUID storeId,
            Snapshots snapshots,
            Names names,
            WriteFuse fuse,
            StoreOptions options,
            Executor background)
            throws IOException {
        Retention retention = Retention.settle(disk, options, fuse);
        if (retention.hours() == 0) {
            Segments.deleteAll(disk);
            return null;
        }
        Segments segments = new Segments(disk, storeId, fuse);
        try {
            segments.load(snapshots.latest().commit());
            return new History(segments, retention, snapshots, names, fuse, background);
        } catch (IOException | RuntimeException | Error e) {
            segments.close();
            throw e;
        }
    }

    /** Null if the store keeps no history. */
    public static @Nullable History inMemory(
            Snapshots snapshots, Names names, StoreOptions options, Executor background) {
        long share = Math.min(
                StoreOptions.DEFAULT_HISTORY_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PARTS_TO_ONE_IN_MEMORY);
        Retention retention = new Retention(
                options.historyHours().orElse(0), options.historyBytes().orElse(share));
        WriteFuse fuse = new WriteFuse();
        return retention.hours() == 0
                ? null
                : new History(
                        new Segments(new MemoryDisk(), UUID.randomUUID(), fuse),
                        retention,
                        snapshots,
                        names,
                        fuse,
                        background);
    }

    public Backlog backlog() {
        return backlog;
    }

    /** Called by a writer after its commit, holding no lock. */
    public void afterCommit() {
        if (isOverdue()) {
            recordOrWarn();
        } else if (isDue() && scheduled.compareAndSet(false, true)) {
            // If the task never starts, the backlog grows until a writer records it.
            background.execute(this::recordOrWarn);
        }
    }

    /** Called by a recovery after each frame. */
    public void afterReplay() {
        if (isDue()) {
            recordOrWarn();
        }
    }

    private boolean isDue() {
        return backlog.size() >= DUE_COMMITS || backlog.weight() >= DUE_WEIGHT;
    }

    private boolean isOverdue() {
        return backlog.size() >= MAX_COMMITS
                || backlog.bytesAfterFirst() >= MAX_BYTES
                || backlog.pagesAfterFirst() > snapshots.budgetPages();
    }

    private synchronized void recordOrWarn() {
        try {
            if (!closed) {
                record();
            }
        } catch (IOException | StoreException | VirtualMachineError e) {
            if (isOverdue()) {
                passOver(backlog.lastCommit(), e);
            } else if (!failing) {
                failing = true;
                warn("The history cannot be written, and keeps trying: " + e);
            }
        } finally {
            scheduled.set(false);
        }
    }

    private void passOver(long lastCommit, Throwable cause) {
        backlog.removeThrough(lastCommit);
        warn("The history has a gap that ends with commit " + lastCommit + ", so the next backup will be a full one: "
                + cause);
    }

    private static void warn(String message) {
        System.getLogger(History.class.getName()).log(System.Logger.Level.WARNING, message);
    }

    /** Records every commit that has been published by now. */
    private void record() throws IOException {
        long through = backlog.lastCommit();
        try {
            if (!segments.list.isEmpty()) {
                // The last attempt may have failed after its work.
                backlog.removeThrough(segments.last().extent.last().commit());
            }
            segments.alignWith(backlog.taken());
            for (Backlog.Entry first = backlog.first();
                    first != null && first.after.commit() <= through;
                    first = backlog.first()) {
                append(first);
                segments.alignWith(backlog.taken());
                segments.trim(retention.bytes(), backlog.taken().timeMillis() - retention.millis());
            }
            segments.trim(retention.bytes(), Long.MIN_VALUE);
        } catch (IOException e) {
            fuse.noteFailedWrite(e);
            throw e;
        }
        failing = false;
    }

    /** Records a commit, and those after it that fit the same file. */
    private void append(Backlog.Entry first) throws IOException {
        if (!segments.last().isEmpty() && isFull(segments.last().extent.bytes(), first)) {
            segments.startAfter(segments.last().extent.last());
        }
        Segment segment = segments.last();
        SegmentHeader.Extent extent = segment.extent;
        RecordWriter out = new RecordWriter(segments.fileOf(segment), extent.bytes());
        StoredGraph before = new StoredGraph(snapshots.reader(first.before), names);
        Backlog.Entry entry = first;
        try {
            do {
                Stamp stamp = Stamp.of(entry.after);
                StoredGraph after = new StoredGraph(snapshots.reader(entry.after), names);
                long rows = new ChangeCapture(out, before, after, stamp).capture(entry.payload);
                extent = extent.after(out.end(), stamp, rows);
                before = after;
                entry = entry.next();
            } while (entry != null && out.end() - segment.extent.bytes() < PAGE_BYTES && !isFull(out.end(), entry));
        } catch (RuntimeException e) {
            if (e.getCause() instanceof IOException) {
                throw e;
            }
            // Such as a damaged page. To try it for ever would hold up every checkpoint.
            passOver(extent.last().commit() + 1, e);
        }
        out.flush();
        segment.extent = extent;
        backlog.removeThrough(extent.last().commit());
    }

    private boolean isFull(long segmentBytes, Backlog.Entry next) {
        return retention.isFull(
                segmentBytes,
                next.after.root(Layout.TIME) - segments.last().header.start().timeMillis());
    }

    /**
     * Records the rows of a bulk load, just before the checkpoint that stores it. They lie beyond the file's extent, where
     * the next opening finds them if it finds that checkpoint. No commit may follow before then.
     */
    public synchronized void recordLoad(PageWriter loaded) {
        try {
            record();
            if (!segments.last().isEmpty()) {
                segments.startAfter(segments.last().extent.last());
            }
            Segment segment = segments.last();
            DiskFile file = segments.fileOf(segment);
            RecordWriter out = new RecordWriter(file, segment.extent.bytes());
            Stamp stamp = new Stamp(loaded.commit(), loaded.root(Layout.NONCE), loaded.root(Layout.TIME));
            StoredGraph before = new StoredGraph(snapshots.reader(snapshots.latest()), names);
            boolean whole = false;
            try {
                if (new ChangeCapture(out, before, new StoredGraph(loaded, names), stamp)
                        .captureLoad(retention.bytes())) {
                    out.flush();
                    whole = true;
                }
            } finally {
                if (!whole) {
                    file.truncate(segment.extent.bytes());
                }
            }
            segments.sync();
        } catch (IOException e) {
            warn("The change feed will lack this import: " + e.getMessage());
        }
    }

    /** Makes the record of every commit so far durable. */
    public synchronized void secure() throws IOException {
        record();
        segments.sync();
    }

    /**
     * The next rows of the change feed: at least one if there is any, and no more than fit a page.
     *
     * @param after null for the oldest that are kept
     */
    public List<ElementChange> changes(@Nullable ChangeCursor after, int limit, ValueCodec values) {
        return decode(rows(after, limit), values);
    }

    /** The last rows of the change feed, newest first: no more than fit a page, and none from before a gap. */
    public List<ElementChange> latestChanges(int limit, ValueCodec values) {
        return decode(latestRows(limit), values);
    }

    private List<ElementChange> decode(List<Row> rows, ValueCodec values) {
        // A value that failed its row would stop every follower there for good.
        RowCodec codec = new RowCodec(names, values.lenient());
        return rows.stream()
                .map(row -> codec.read(row.stamp(), row.number(), row.bytes()))
                .toList();
    }

    private synchronized List<Row> latestRows(int limit) {
        List<Row> rows = new ArrayList<>();
        try (HistoryWalk walk = walk(null)) {
            walk.startAtEnd();
            for (long bytes = 0; rows.size() < limit && bytes < PAGE_BYTES; ) {
                RecordReader.Head head = walk.previousWithRows();
                if (head == null) {
                    break;
                }
                List<Row> ofRecord = new ArrayList<>();
                for (ByteReader in = new ByteReader(walk.records().rows(head)); in.hasMore(); ) {
                    ofRecord.add(new Row(head.stamp(), head.firstRow() + ofRecord.size(), in.readSized()));
                }
                for (int i = ofRecord.size() - 1; i >= 0 && rows.size() < limit; i--) {
                    rows.add(ofRecord.get(i));
                    bytes += ofRecord.get(i).bytes().length;
                }
            }
            return rows;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private synchronized List<Row> rows(@Nullable ChangeCursor after, int limit) {
        List<Row> rows = new ArrayList<>();
        try (HistoryWalk walk = walk(after)) {
            for (long bytes = 0; rows.size() < limit && bytes < PAGE_BYTES; ) {
                RecordReader.Head head = walk.next(SegmentHeader::continuesFeed);
                if (head == null) {
                    break;
                }
                ByteReader in = new ByteReader(walk.records().rows(head));
                for (long number = head.firstRow(); in.hasMore() && rows.size() < limit; number++) {
                    byte[] row = in.readSized();
                    if (after == null || head.stamp().commit() > after.commit() || number > after.row()) {
                        rows.add(new Row(head.stamp(), number, row));
                        bytes += row.length;
                    }
                }
            }
            SegmentHeader barrier = walk.barrier();
            if (rows.isEmpty() && barrier != null) {
                throw HistoryWalk.gapBefore(barrier);
            }
            return rows;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /**
     * The frames that follow a commit: at least one if there is any, and no more than fit a page.
     *
     * @throws CursorException if the history does not have that commit
     */
    public synchronized Frames frames(Stamp after) {
        List<Frame> frames = new ArrayList<>();
        try (HistoryWalk walk = walk(new ChangeCursor(after.commit(), ChangeCursor.END, after.nonce()))) {
            for (long bytes = 0; bytes < PAGE_BYTES; ) {
                RecordReader.Head head = walk.next(SegmentHeader::continuesLog);
                if (head == null) {
                    break;
                } else if (head.endsCommit() && head.stamp().commit() > after.commit()) {
                    if (head.payloadBytes() == ChangeCapture.NO_FRAME_BYTES) {
                        return new Frames(frames, head.stamp());
                    }
                    frames.add(new Frame(head.stamp(), walk.records().payload(head)));
                    bytes += head.payloadBytes();
                }
            }
            SegmentHeader barrier = walk.barrier();
            return new Frames(frames, barrier == null ? null : barrier.start());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private HistoryWalk walk(@Nullable ChangeCursor from) throws IOException {
        if (closed) {
            throw new UnavailableException("The store is closed, or is recovering from its log");
        }
        record();
        HistoryWalk walk = new HistoryWalk(segments);
        try {
            if (from == null) {
                walk.startAtOldest();
            } else {
                walk.startAt(from);
            }
            return walk;
        } catch (IOException | RuntimeException | Error e) {
            walk.close();
            throw e;
        }
    }

    private static StoreException unreadable(IOException cause) {
        return new StoreException("Cannot read the history: " + cause.getMessage(), cause);
    }

    /** What is not secure by now is left to the next recovery. There must be no more commits. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        backlog.removeThrough(Long.MAX_VALUE);
        segments.close();
    }
}
