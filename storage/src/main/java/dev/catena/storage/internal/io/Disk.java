package dev.catena.storage.internal.io;

import dev.catena.storage.StoreInUseException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A store's directory. Creating, renaming and deleting a file is durable only after {@link #syncDirectory}. */
public interface Disk extends Closeable {
    String SCRATCH_PREFIX = "catena-scratch-";

    /** The name for a file that means nothing after a crash, and is deleted on opening. */
    static String scratchName(String purpose) {
        return SCRATCH_PREFIX + purpose + ".tmp";
    }

    /** Opens a file, creating it if need be. */
    DiskFile open(String name) throws IOException;

    /**
     * As {@link #open}, and keeps other processes from doing the same until the file is closed.
     *
     * @throws StoreInUseException if another has done so
     */
    default DiskFile openLocked(String name) throws IOException {
        return open(name);
    }

    /** How much more the files may grow. */
    default long freeBytes() {
        return Long.MAX_VALUE;
    }

    /** Throws if the directory or its locked file has been moved, removed or replaced since it was locked. */
    default void checkInPlace() throws IOException {}

    List<String> list() throws IOException;

    void delete(String name) throws IOException;

    /** Atomic; replaces the target. */
    void rename(String from, String to) throws IOException;

    void syncDirectory() throws IOException;

    /** What to call a file in a message. */
    String describe(String name);
}
