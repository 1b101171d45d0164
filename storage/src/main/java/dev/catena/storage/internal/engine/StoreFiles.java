package dev.catena.storage.internal.engine;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.backup.Chain;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes page files. Each appears under its real name only when it is whole. */
public final class StoreFiles {
    private static final Set<String> LEFTOVERS =
            Set.of(LocalDisk.LOCK_FILE, CheckpointFile.UNFINISHED_NAME, Restorer.STAGE);

    private StoreFiles() {}

    public static boolean existsIn(Path directory) {
        return Files.isRegularFile(directory.resolve(CheckpointFile.NAME));
    }

    static void createIfAbsent(Disk disk, StoreOptions options) throws IOException {
        Chain.refuseAsStore(disk.describe(""), disk.list());
        if (disk.list().contains(CheckpointFile.NAME)) {
            return;
        }
        List<String> logs = LogFormat.segments(disk);
        if (!logs.isEmpty()) {
            throw new CorruptStoreException(disk.describe(CheckpointFile.NAME) + " is missing, though " + logs.get(0)
                    + " is there. Put it back, or restore a backup into an empty directory");
        }
        writeUnfinished(disk, PageStore.inMemory(options.pageBytes()), SavedState.empty(), new Names());
        CheckpointFile.install(disk);
    }

    /** Puts a backup's page file in the place of a closed store's. A crash leaves the one or an earlier state of the other. */
    public static void replace(Path directory, Path backup) throws IOException {
        try (Disk disk = LocalDisk.lock(directory)) {
            try (CheckpointFile file = CheckpointFile.open(
                    disk.openLocked(CheckpointFile.NAME), disk.describe(CheckpointFile.NAME), 0, new WriteFuse())) {
                file.watermark().lowerTo(file.commit());
            }
            List<String> segments = LogFormat.segments(disk);
            for (int i = segments.size() - 1; i >= 0; i--) {
                disk.delete(segments.get(i));
                disk.syncDirectory();
            }
            Files.move(
                    backup.resolve(CheckpointFile.NAME),
                    directory.resolve(CheckpointFile.NAME),
                    StandardCopyOption.ATOMIC_MOVE);
            disk.syncDirectory();
        }
    }

    /** Deletes what a killed import or compaction left. */
    static void deleteLeftovers(Disk disk) throws IOException {
        for (String name : disk.list()) {
            if (name.startsWith(Disk.SCRATCH_PREFIX) || name.equals(CheckpointFile.UNFINISHED_NAME)) {
                disk.delete(name);
            }
        }
    }

    /** Writes a pinned snapshot as a new store, under the unfinished name. It has an id of its own, so that logs cannot be mixed up. */
    static void writeUnfinished(Disk disk, PageStore pages, Snapshot snapshot, Names names) throws IOException {
        try (CheckpointFile file = CheckpointFile.create(disk, UUID.randomUUID(), pages.pageBytes(), 0)) {
            file.copy(pages, snapshot.commit(), SavedState.write(snapshot, names));
        } catch (IOException | RuntimeException e) {
            disk.delete(CheckpointFile.UNFINISHED_NAME);
            throw e;
        }
    }

    /** Locks a directory that holds nothing, or only what an interrupted copy left. */
    static LocalDisk lockEmpty(Path directory) {
        requireEmpty(directory);
        LocalDisk disk = LocalDisk.lock(directory);
        try {
            requireEmpty(directory);
            return disk;
        } catch (RuntimeException | Error e) {
            Engine.closeAfter(e, disk);
            throw e;
        }
    }

    private static void requireEmpty(Path directory) {
        if (!Files.isDirectory(directory)) {
            return;
        }
        try (Stream<Path> files = Files.list(directory)) {
            if (!files.allMatch(file -> LEFTOVERS.contains(file.getFileName().toString()))) {
                throw new StoreException(directory + " is not empty. Name a new or an empty directory");
            }
        } catch (IOException e) {
            throw new StoreException("Cannot read " + directory + ": " + e.getMessage(), e);
        }
    }
}
