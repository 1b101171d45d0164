package dev.catena.storage.internal.engine;

import dev.catena.storage.CheckReport;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.check.Checker;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshot;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;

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

    private static CheckReport verify(Disk disk, long cacheBytes) throws IOException {
        String name = CheckpointFile.UNFINISHED_NAME;
        try (DiskFile raw = disk.open(name)) {
            CheckpointFile copy = CheckpointFile.open(raw, disk.describe(name), cacheBytes, new WriteFuse());
            Names names = new Names();
            Snapshot snapshot = SavedState.read(copy.state(), copy.commit(), names);
            AtomicReference<String> first = new AtomicReference<>();
            CheckReport report =
                    Checker.check(copy.pages(), snapshot, names, problem -> first.compareAndSet(null, problem));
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
