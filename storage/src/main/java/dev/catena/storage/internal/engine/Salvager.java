package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.history.Segments;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.log.LogReader;
import dev.catena.storage.internal.log.LogSegment;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.page.Snapshots;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Makes a store whose log is refused open again. It applies the frames up to the first that is missing, damaged or does
 * not fit, and checkpoints. The whole log is kept aside first, and until that checkpoint the store is as it was.
 *
 * <p>Where two frames have one number, the second is the one that later commits saw. The first may have been reported
 * as stored too, so it is applied unless a later frame contradicts it, as when its records were handed out again.
 */
public final class Salvager {
    private static final int ALL_FIT = Integer.MAX_VALUE;

    private record Replay(CheckpointFile file, Snapshot last, Names names, int firstMisfit) {}

    private final Disk disk;
    private final DiskFile pageFile;
    private final StoreOptions options;
    /** The number of each usable frame, in the order of the log. */
    private final LongArrayList commits = new LongArrayList();

    private final IntSet leftOut = new IntOpenHashSet();

    private Salvager(Disk disk, DiskFile pageFile, StoreOptions options) {
        this.disk = disk;
        this.pageFile = pageFile;
        this.options = options;
    }

    /** @param notes is told what was saved and what was not */
    public static void salvage(Disk disk, StoreOptions options, Consumer<String> notes) throws IOException {
        try (DiskFile pageFile = disk.openLocked(CheckpointFile.NAME)) {
            new Salvager(disk, pageFile, options).run(notes);
        }
    }

    private CheckpointFile checkpoint() throws IOException {
        return CheckpointFile.open(pageFile, disk.describe(CheckpointFile.NAME), options.cacheBytes(), new WriteFuse());
    }

    private void run(Consumer<String> notes) throws IOException {
        CheckpointFile before = checkpoint();
        before.repairHeaders();
        forEachFrame(before, (place, frame) -> commits.add(frame.commit()));
        int end = Math.min(commits.size(), leaveOutContradictions());
        Replay saved = replay(end);

        long lastSaved = end == 0 ? before.commit() : commits.getLong(end - 1);
        long lastKnown = Math.max(lastSaved, before.watermark().returnedCommit());
        // Above every segment's name, so that one which a crash brings back is seen to be old.
        long number = Math.max(saved.last().commit(), before.watermark().segment());
        List<String> segments = LogFormat.segments(disk);
        List<String> kept = new ArrayList<>();
        for (String name : segments) {
            try (LogSegment segment = new LogSegment(disk, name, before.storeId())) {
                kept.add(segment.keepAside(0, segment.endOfData(0), segment.firstCommit()));
                number = Math.max(number, segment.firstCommit());
                lastKnown = Math.max(lastKnown, segment.lastCommitSeen());
            }
        }
        Segments.cutAfter(disk, before.storeId(), lastSaved);
        saved.file().checkpoint(Math.max(number, lastKnown), SavedState.write(saved.last(), saved.names()));
        for (String name : segments) {
            disk.delete(name);
        }

        notes.accept("Saved the commits through " + lastSaved);
        for (int place = 0; place < end; place++) {
            if (isRepeated(place)) {
                notes.accept("Commit " + commits.getLong(place) + " was logged twice. "
                        + (leftOut.contains(place)
                                ? "The first frame was left out, since later commits contradict it"
                                : "Both frames were applied"));
            }
        }
        notes.accept(
                lastKnown > lastSaved
                        ? "Lost: the commits from " + (lastSaved + 1) + " to at least " + lastKnown
                        : "No later commit is known of");
        kept.forEach(path -> notes.accept("The log is kept in " + path));
    }

    private boolean isRepeated(int place) {
        return place + 1 < commits.size() && commits.getLong(place + 1) == commits.getLong(place);
    }

    /** Returns the place of the first frame that still does not fit. */
    private int leaveOutContradictions() throws IOException {
        int misfit = replay(ALL_FIT).firstMisfit();
        for (int suspect = misfit; misfit != ALL_FIT && suspect >= 0; suspect--) {
            if (isRepeated(suspect) && leftOut.add(suspect)) {
                int next = replay(ALL_FIT).firstMisfit();
                if (next > misfit) {
                    misfit = next;
                    suspect = next == ALL_FIT ? 0 : next + 1;
                } else {
                    leftOut.remove(suspect);
                }
            }
        }
        return misfit;
    }

    private Replay replay(int end) throws IOException {
        CheckpointFile file = checkpoint();
        Names names = new Names();
        Snapshots snapshots =
                new Snapshots(file.pages(), SavedState.read(file.state(), file.commit(), names), Long.MAX_VALUE);
        Committer committer = new Committer(snapshots, names, new WriteFuse(), options);
        AtomicInteger misfit = new AtomicInteger(ALL_FIT);
        forEachFrame(file, (place, frame) -> {
            try {
                if (leftOut.contains(place)) {
                    names.read(new ByteReader(frame.payload()));
                } else if (place < end) {
                    committer.replay(frame.payload());
                }
                return true;
            } catch (RuntimeException e) {
                if (!LogReader.isTheFramesFault(e)) {
                    throw e;
                }
                misfit.set(place);
                return false;
            }
        });
        return new Replay(file, snapshots.latest(), names, misfit.get());
    }

    private interface FrameVisitor {
        /** False to stop. */
        boolean visit(int place, LogSegment.Frame frame);
    }

    /** Visits the sound frames after the checkpoint for as long as no commit is missing. */
    private void forEachFrame(CheckpointFile file, FrameVisitor visitor) throws IOException {
        long last = file.commit();
        int place = 0;
        for (String name : LogFormat.segments(disk)) {
            if (LogFormat.firstCommit(name) <= file.commit()) {
                continue;
            }
            try (LogSegment segment = new LogSegment(disk, name, file.storeId())) {
                for (var frame = segment.firstFrame(); frame != null; frame = segment.frameAt(frame.end())) {
                    if ((frame.commit() != last && frame.commit() != last + 1) || !visitor.visit(place++, frame)) {
                        return;
                    }
                    last = frame.commit();
                }
            }
        }
    }
}
