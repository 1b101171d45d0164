package dev.catena.storage;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Work on a store that nobody has open. None of it creates a store where there is none. */
public final class StoreTools {
    private static final Implementation IMPLEMENTATION = ServiceLoader.load(
                    Implementation.class, StoreTools.class.getClassLoader())
            .findFirst()
            .orElseThrow();

    private StoreTools() {}

    /**
     * Not API. The store's packages depend on this one for its exceptions, so it finds them as a service.
     *
     * @hidden
     */
    public interface Implementation {
        CheckReport check(Path directory, StoreOptions options, Consumer<String> problems);

        void compact(Path directory, StoreOptions options);

        RestorePoint restore(Path backup, Path directory, @Nullable Long commit, @Nullable Instant time);

        boolean salvage(Path directory, StoreOptions options, Consumer<String> notes);

        @Nullable
        String detach(Path directory, StoreOptions options);
    }

    /**
     * Proves every checksum, and that the store's structures agree with each other. The log is replayed first, as on any
     * opening. Damage is reported and not thrown, also where it keeps the store from opening.
     *
     * @param problems is told each problem in one line, as it is found
     * @throws StoreException if there is no store, it is in use, or its format is not this build's
     */
    public static CheckReport check(Path directory, StoreOptions options, Consumer<String> problems) {
        return IMPLEMENTATION.check(directory, options, problems);
    }

    /** Rewrites the store with no free space and each vertex's edges together. Ids stay, and it is safe to kill. */
    public static void compact(Path directory, StoreOptions options) {
        IMPLEMENTATION.compact(directory, options);
    }

    /**
     * Copies a backup into a new or empty directory, and checks the copy before it becomes a store.
     *
     * @throws CorruptStoreException if the backup is damaged
     */
    public static RestorePoint restore(Path backup, Path directory) {
        return IMPLEMENTATION.restore(backup, directory, null, null);
    }

    /**
     * As {@link #restore(Path, Path)}, through one commit.
     *
     * @throws StoreException if the backup does not cover it. The message says what it covers
     */
    public static RestorePoint restore(Path backup, Path directory, long untilCommit) {
        return IMPLEMENTATION.restore(backup, directory, untilCommit, null);
    }

    /** As {@link #restore(Path, Path, long)}, through the last commit that had been made at a time. */
    public static RestorePoint restore(Path backup, Path directory, Instant until) {
        return IMPLEMENTATION.restore(backup, directory, null, until);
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
        return IMPLEMENTATION.salvage(directory, options, notes);
    }

    /**
     * Takes a stopped member's store out of its cluster for good, so that it accepts writes of its own.
     *
     * @return the cluster's name, or null if the store was in none
     */
    public static @Nullable String detach(Path directory, StoreOptions options) {
        return IMPLEMENTATION.detach(directory, options);
    }
}
