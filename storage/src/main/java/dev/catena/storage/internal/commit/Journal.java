package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.io.ByteWriter;

/** Where a commit is made durable before it is published. */
public interface Journal {
    /** For a store in memory. */
    Journal NONE = (commit, frame, sync, work) -> {};

    /**
     * @param frame the payload, after room for the log's frame header
     * @param work how many records applying it touched, which is what replaying it would cost
     */
    void append(long commit, ByteWriter frame, boolean sync, long work);

    /** Undoes an append, however far it got. False if only recovery can tell whether the commit is there. */
    default boolean takeBack(long commit) {
        return true;
    }

    /** The last commit appended is published, and will not be taken back. */
    default void confirm() {}
}
