package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.catalog.RecordReuse;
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
        STAMP,
        /** A ticket and the vertices of a large removal; and its changes. Each replica begins to prepare it. */
        STAGE,
        /** The ticket of a removal that the sender has prepared. */
        STAGED,
        /** The step of {@link RecordReuse} that is to end. */
        ADVANCE,
        /** A step, and whether the sender's transactions from before it have ended. */
        DRAINED,
        /** The kind of element, a round, and the word of records that the lease is to end at. The answer is its first word, or -1. */
        RECYCLE
    }

    /** One whose first part is varints. */
    static Proposal of(Type type, long... numbers) {
        ByteWriter first = new ByteWriter();
        for (long number : numbers) {
            first.writeVarint(number);
        }
        return new Proposal(type, first.toArray(), Bytes.EMPTY);
    }

    static Proposal stamp() {
        return new Proposal(
                Type.STAMP,
                new ByteWriter()
                        .writeLong(Stamp.newNonce())
                        .writeLong(System.currentTimeMillis())
                        .toArray(),
                Bytes.EMPTY);
    }

    int bytes() {
        return first.length + second.length;
    }
}
