package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.Kind;
import it.unimi.dsi.fastutil.longs.Long2LongAVLTreeMap;
import org.jspecify.annotations.Nullable;

/** Where a replica's {@link RefAllocator} gets records that no other replica will use. */
public interface Leases {
    /**
     * Records that were used before, as words of 64 bits by word number.
     *
     * @param since the oldest snapshot in which they are free
     */
    record Recycled(Long2LongAVLTreeMap words, long since) {}

    /** Null if there are none. */
    @Nullable
    Recycled recycled(Kind kind);

    /** The first of {@link RefAllocator#LEASE_RECORDS} that were never used. */
    long fresh(Kind kind);
}
