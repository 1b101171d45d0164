package dev.catena.storage;

import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.bulk.Compactor;
import dev.catena.storage.internal.engine.ClusterMembership;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.Restorer;
import dev.catena.storage.internal.engine.Salvager;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.log.DroppedTail;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Work on a store that nobody has open. None of it creates a store where there is none. */
public final class StoreTools {
    private StoreTools() {}

    /**
     * Proves every checksum, and that the store's structures agree with each other. The log is replayed first, as on any
     * opening. Damage is reported and not thrown, also where it keeps the store from opening.
     *
     * @param problems is told each problem in one line, as it is found
     * @throws StoreException if there is no store, it is in use, or its format is not this build's
     */
    public static CheckReport check(Path directory, StoreOptions options, Consumer<String> problems) {
        Engine engine;
        try {
            engine = openExisting(directory, options);
        } catch (CorruptStoreException e) {
            problems.accept(String.valueOf(e.getMessage()));
            return new CheckReport(1, 0, 0, 0, 0);
        }
        try (engine) {
            List<DroppedTail> lost = engine.droppedTails().stream()
                    .filter(DroppedTail::acknowledged)
                    .toList();
            lost.forEach(tail -> problems.accept(tail.message()));
            CheckReport found = engine.check(problems);
            return new CheckReport(
                    found.problems() + lost.size(), found.pages(), found.vertices(), found.edges(), found.indexes());
        }
    }

    /** Rewrites the store with no free space and each vertex's edges together. Ids stay, and it is safe to kill. */
    public static void compact(Path directory, StoreOptions options) {
        Compactor.compact(openExisting(directory, options), options);
    }

    /**
     * Copies a backup into a new or empty directory, and checks the copy before it becomes a store.
     *
     * @throws CorruptStoreException if the backup is damaged
     */
    public static void restore(Path backup, Path directory) {
        Restorer.restore(backup, directory, copy -> {
            AtomicReference<String> first = new AtomicReference<>();
            CheckReport report = check(copy, new StoreOptions(), problem -> first.compareAndSet(null, problem));
            if (!report.isClean()) {
                String problem = String.valueOf(first.get()).replace(copy.toString(), backup.toString());
                throw new CorruptStoreException("The backup fails its check, so nothing was restored. " + problem);
            }
        });
    }

    /**
     * Makes a store that is refused for its log open again, with as many commits as can be saved. The log is kept aside
     * in the store's directory. A store that opens is left as it is.
     *
     * @param notes is told, a line at a time, what was saved and what is lost
     * @return false if there was nothing to do
     * @throws CorruptStoreException if the page file is what is damaged
     */
    public static boolean salvage(Path directory, StoreOptions options, Consumer<String> notes) {
        try {
            openExisting(directory, options).close();
            return false;
        } catch (CorruptStoreException refused) {
            try (Disk disk = LocalDisk.lock(directory)) {
                Salvager.salvage(disk, options, notes);
                return true;
            } catch (IOException e) {
                throw new StoreException("Cannot salvage the store in " + directory + ": " + e.getMessage(), e);
            }
        }
    }

    /**
     * Takes a stopped member's store out of its cluster for good, so that it accepts writes of its own.
     *
     * @return the cluster's name, or null if the store was in none
     */
    public static @Nullable String detach(Path directory, StoreOptions options) {
        return ClusterMembership.detach(openExisting(directory, options), directory);
    }

    private static Engine openExisting(Path directory, StoreOptions options) {
        if (!Store.existsIn(directory)) {
            throw new StoreException("There is no store in " + directory + ": it has no " + CheckpointFile.NAME);
        }
        return Opener.open(directory, options);
    }
}
