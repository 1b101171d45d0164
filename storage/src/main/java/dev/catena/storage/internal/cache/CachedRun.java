package dev.catena.storage.internal.cache;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A run's segment, and when its entries last changed. The committer marks a change before it publishes it, and a reader
 * takes the segment before it looks at the marks. An entry is good if it has not changed since the older of the
 * segment's commit and the reader's, so old snapshots can use a new segment too.
 */
final class CachedRun<S extends Segment> {
    private static final int MARK_BYTES = Long.BYTES * Segment.SIZE;

    volatile @Nullable S segment;

    /** Reads that found nothing usable. Readers count without a lock, since a lost count only delays a fill. */
    int misses;

    private long lastChange;

    /** A change that stands for one to every entry. */
    private long lastChangeToAll;

    private long @Nullable [] changes;

    boolean isWhollyUnchangedSince(long commit) {
        return lastChange <= commit;
    }

    boolean isUnchangedSince(long commit, int entry) {
        if (lastChange <= commit) {
            return true;
        }
        long[] each = changes;
        return lastChangeToAll <= commit && each != null && each[entry] <= commit;
    }

    /** Returns the bytes that it newly takes. Where the caches have none to give, the whole run counts as changed. */
    int mark(int entry, long commit, ReadCaches caches) {
        lastChange = commit;
        if (changes != null) {
            changes[entry] = commit;
        } else if ((segment == null && misses == 0) || !caches.hasRoomForMarks(MARK_BYTES)) {
            lastChangeToAll = commit;
        } else {
            long[] each = new long[Segment.SIZE];
            each[entry] = commit;
            VarHandle.storeStoreFence();
            changes = each;
            return MARK_BYTES;
        }
        return 0;
    }

    void markAll(long commit) {
        lastChange = commit;
        lastChangeToAll = commit;
    }
}
