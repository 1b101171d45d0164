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
}
