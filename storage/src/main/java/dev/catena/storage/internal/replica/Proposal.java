package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.Stamp;

/** One thing that a replica asks all replicas to do. Stored as a byte for its kind, and both parts sized. */
record Proposal(Type type, byte[] first, byte[] second) {
    enum Type {
        /** A process has started. The answer is its first serial number. */
        HELLO,
        /** The table's number, and the name. */
        NAME,
        /** The kind of element. The answer is the first record of a lease. */
        LEASE,
        /** The expectations, or none for housekeeping, and the changes. */
        COMMIT,
        /** A ticket for priority; and its lease and footprint, or nothing to give it up. */
        TURN,
/** The nonce and the time of the commit that the entry becomes. */
STAMP
}

static Proposal stamp() {
return new Proposal(Type.STAMP, new ByteWriter().writeLong(Stamp.newNonce()).writeLong(System.currentTimeMillis()).toArray(), Bytes.EMPTY);
}

    int bytes() {
        return first.length + second.length;
    }
}
