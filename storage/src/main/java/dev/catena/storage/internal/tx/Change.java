package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.Layout;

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
    byte[] patch = Bytes.EMPTY;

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

    boolean live() {
        return state == State.LIVE;
    }
}
