package dev.catena.storage.internal;

import dev.catena.storage.TransactionClosedException;

/**
 * Elements, one at a time. Like every cursor it holds no resource, sees its transaction's earlier writes, skips what
 * is removed while it runs and never meets what is added while it runs. After its transaction ends, {@link #next}
 * throws {@link TransactionClosedException}.
 */
public interface RefCursor {
    boolean next();

    /** The element that {@link #next} arrived at. */
    long ref();

    /** Copies the next refs to the places from one to before another, and returns the first place left free. */
    default int read(long[] refs, int from, int to) {
        int free = from;
        while (free < to && next()) {
            refs[free++] = ref();
        }
        return free;
    }
}
