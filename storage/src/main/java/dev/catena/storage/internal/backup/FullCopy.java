package dev.catena.storage.internal.backup;

import dev.catena.storage.CheckReport;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.check.Checker;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.ReadOnlyFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A page file that a backup has written. Its state says which store it is of. */
public final class FullCopy {
    private FullCopy() {}

    /** The snapshot as its copy saves it. */
    public static Snapshot marked(Snapshot snapshot, long source, long nowMillis) {
        long[] roots = snapshot.roots();
        roots[Layout.BACKUP_SOURCE] = source;
        roots[Layout.BACKUP_TIME] = nowMillis;
        return new Snapshot(snapshot.commit(), roots, snapshot.schema());
    }

    /** Makes a restored page file a store of its own, whose commits no backup of the original takes. */
    public static Stamp branch(Disk disk) throws IOException {
        try (DiskFile raw = disk.open(CheckpointFile.NAME)) {
            CheckpointFile file = CheckpointFile.open(raw, disk.describe(CheckpointFile.NAME), 0, new WriteFuse());
            Names names = new Names();
            Snapshot saved = marked(SavedState.read(file.state(), file.commit(), names), 0, 0);
            long[] roots = saved.roots();
            roots[Layout.BRANCH] = Stamp.newNonce();
            file.checkpoint(file.commit(), SavedState.write(new Snapshot(file.commit(), roots, saved.schema()), names));
            return Stamp.of(saved);
        }
    }

    /** Its source is zero if it is no backup, is one of 0.1.0, or has been written to. */
    static Part describe(Path path) throws IOException {
        try (DiskFile raw = new ReadOnlyFile(path)) {
            CheckpointFile file = CheckpointFile.open(raw, path.toString(), 0, new WriteFuse());
            Snapshot saved = SavedState.read(file.state(), file.commit(), new Names());
            Stamp last = Stamp.of(saved);
            long madeMillis = saved.root(Layout.BACKUP_TIME);
            // A commit of 0.1.0 has no time, and is known to have been the latest only when it was copied.
            Stamp first = last.timeMillis() == 0 ? new Stamp(last.commit(), last.nonce(), madeMillis) : last;
            return new Part(true, saved.root(Layout.BACKUP_SOURCE), raw.size(), first, last, last.timeMillis())
                    .through(madeMillis);
        }
    }

    /** @param name what to call the file in a message */
    public static CheckReport check(DiskFile raw, String name, long cacheBytes, Consumer<String> problems)
            throws IOException {
        CheckpointFile copy = CheckpointFile.open(raw, name, cacheBytes, new WriteFuse());
        Names names = new Names();
        Snapshot snapshot = SavedState.read(copy.state(), copy.commit(), names);
        return Checker.check(copy.pages(), snapshot, names, problems);
    }
}
