package dev.catena.storage.internal.tools;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.bulk.Loader;
import dev.catena.storage.internal.engine.BackupDisk;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.StoreFiles;
import java.nio.file.Path;

/** How the other modules come by a store. */
public final class StoreFactory {
    private StoreFactory() {}

    /** Opens the store in a directory, replaying its log, or creates one there. */
    public static Store open(Path directory, StoreOptions options) {
        return Opener.open(directory, options);
    }

    /** Opens a backup for reading, without locking or changing it, so that many processes may read it at once. */
    public static Store openBackup(Path directory, StoreOptions options) {
        return Opener.open(BackupDisk.of(directory), options, Runnable::run);
    }

    /** The same engine with no files. */
    public static Store inMemory(StoreOptions options) {
        return Opener.inMemory(options);
    }

    /** Whether the directory holds a store. */
    public static boolean existsIn(Path directory) {
        return StoreFiles.existsIn(directory);
    }

    /** Opens or creates a store for one bulk load. */
    public static BulkLoader bulkLoader(Path directory, StoreOptions options) {
        return Loader.open(directory, options);
    }
}
