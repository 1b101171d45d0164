package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Layout;
import org.jspecify.annotations.Nullable;

/** All that a transaction has done to one element. */
final class Change {
    enum State {
        LIVE,
        REMOVED,
        /** An edge that went with one of its ends. It is no conflict if another transaction removed it first. */
        CASCADED
    }

    final long handle;
    final boolean created;

    /** Its place among the transaction's changes of this kind, by first touch. */
    final int sequence;

    State state = State.LIVE;

    /** Copied at each write, which is the most compact for a few keys. Empty once there is a {@link #wide} one. */
    byte[] narrow = Bytes.EMPTY;

    @Nullable
    WidePatch wide;

    /** A vertex's labels, if they were set. */
    int labelSet = Changes.SAME_LABELS;

    // An edge's, whether new or stored.
    long source = GraphView.NONE;
    long target = GraphView.NONE;
    int type;

    Change(long handle, boolean created, int sequence) {
        this.handle = handle;
        this.created = created;
        this.sequence = sequence;
    }

    long ref() {
        return Layout.refOf(handle);
    }

    /** What it does to properties. */
    byte[] patch() {
        return wide != null ? wide.encode() : narrow;
    }

    boolean patches(int key) {
        return wide != null ? wide.has(key) : new BlockReader().reset(narrow).find(key);
    }

    boolean live() {
        return state == State.LIVE;
    }
}
