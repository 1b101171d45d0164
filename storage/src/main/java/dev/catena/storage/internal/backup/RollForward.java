package dev.catena.storage.internal.backup;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogReader;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Applies a backup's increments to a copy of its full part, as a recovery applies the log. */
public final class RollForward {
    private final Snapshots snapshots;
    private final Committer committer;
    private final Until until;

    private RollForward(Snapshots snapshots, Names names, StoreOptions options, Until until) {
        this.snapshots = snapshots;
        this.committer = new Committer(snapshots, names, new WriteFuse(), options);
        this.until = until;
    }

    /**
     * @param disk has the full part as its page file
     * @return the last commit applied
     */
    public static Stamp run(Disk disk, Chain chain, List<Part> parts, Until until) throws IOException {
        if (parts.size() == 1) {
            return parts.get(0).to();
        }
        Names names;
        // Not the full copy's own: it may have some that no commit used, whose tokens a restart then gave to others.
        try (Increment newest = Increment.open(chain.pathOf(parts.get(parts.size() - 1)))) {
            names = newest.names();
        }
        StoreOptions options = new StoreOptions();
        try (DiskFile raw = disk.open(CheckpointFile.NAME)) {
            CheckpointFile file = CheckpointFile.open(
                    raw, chain.pathOf(parts.get(0)).toString(), options.cacheBytes(), new WriteFuse());
            Snapshots snapshots = new Snapshots(
                    file.pages(), SavedState.read(file.state(), file.commit(), new Names()), Long.MAX_VALUE);
            RollForward replay = new RollForward(snapshots, names, options, until);
            for (Part part : parts.subList(1, parts.size())) {
                try (Increment increment = Increment.open(chain.pathOf(part))) {
                    increment.forEach(frame -> replay.apply(frame, chain.pathOf(part)));
                }
            }
            file.checkpoint(snapshots.latest().commit(), SavedState.write(snapshots.latest(), names));
            file.shrink();
            return Stamp.of(snapshots.latest());
        }
    }

    private boolean apply(History.Frame frame, Path file) {
        if (!until.includes(frame.stamp())) {
            return false;
        }
        String misfit = "Commit " + frame.stamp().commit() + " in " + file + " does not fit the commits before it";
        try {
            committer.replay(frame.payload());
        } catch (RuntimeException e) {
            throw LogReader.isTheFramesFault(e) ? new CorruptStoreException(misfit + " (" + e.getMessage() + ")") : e;
        }
        if (!Stamp.of(snapshots.latest()).equals(frame.stamp())) {
            throw new CorruptStoreException(misfit);
        }
        return true;
    }
}
