package dev.catena.storage.internal.engine;

import dev.catena.storage.CheckReport;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.backup.BackupTip;
import dev.catena.storage.internal.backup.FullCopy;
import dev.catena.storage.internal.backup.Increment;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Writes a pinned snapshot as a new store, which gets its real name only after it has been read back and checked. */
final class Backup {
    private static final int CACHE_PARTS_TO_ONE_FOR_THE_CHECK = 4;

    private Backup() {}

    /** @param cacheBytes the cache of the store that is copied */
    static CheckReport write(Disk disk, PageStore pages, Snapshot snapshot, Names names, long cacheBytes) {
        try {
            try {
                StoreFiles.writeUnfinished(disk, pages, snapshot, names);
                CheckReport report = verify(disk, cacheBytes / CACHE_PARTS_TO_ONE_FOR_THE_CHECK);
                CheckpointFile.install(disk);
                return report;
            } finally {
                disk.delete(CheckpointFile.UNFINISHED_NAME);
            }
        } catch (IOException e) {
            throw failure(disk.describe(""), e);
        }
    }

    /** Writes what the history has after a backup's end. Returns whether that is all that is new. */
    static boolean writeCommits(
            Disk disk,
            BackupTip tip,
            long source,
            Stamp latest,
            @Nullable History history,
            Names names,
            long nowMillis) {
        tip.requireLeadsTo(source, latest);
        try {
            return Increment.write(disk, tip, latest, history, names, nowMillis);
        } catch (IOException e) {
            throw failure(disk.describe(""), e);
        }
    }

    private static CheckReport verify(Disk disk, long cacheBytes) throws IOException {
        String name = CheckpointFile.UNFINISHED_NAME;
        try (DiskFile raw = disk.open(name)) {
            AtomicReference<String> first = new AtomicReference<>();
            CheckReport report =
                    FullCopy.check(raw, disk.describe(name), cacheBytes, problem -> first.compareAndSet(null, problem));
            if (!report.isClean()) {
                throw new CorruptStoreException("The copy fails its check, so no backup was made. Keep your earlier"
                        + " backups, and check the store. " + first.get());
            }
            return report;
        }
    }

    static StoreException failure(String target, IOException cause) {
        return new StoreException("Cannot write to " + target + ": " + cause.getMessage(), cause);
    }
}
