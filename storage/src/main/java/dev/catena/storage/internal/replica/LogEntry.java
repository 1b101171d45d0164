package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * A batch of one replica's proposals. It has one batch under way at a time, so a replica that remembers the last number
 * from each member applies none twice, however often it is sent.
 *
 * @param origin what the cluster's data started from, as this member knows it
 * @param session rises each time that the member's process starts
 */
record LogEntry(String member, long origin, long session, long sequence, List<Proposal> proposals) {
    byte[] encode() {
        ByteWriter out = new ByteWriter()
                .writeText(member)
                .writeLong(origin)
                .writeVarint(session)
                .writeVarint(sequence);
        for (Proposal proposal : proposals) {
            out.writeByte(proposal.type().ordinal())
                    .writeSized(proposal.first())
                    .writeSized(proposal.second());
        }
        return out.toArray();
    }

    /** Several members' entries as one: an empty name, and then each, sized. */
    static byte[] merge(List<byte[]> entries) {
        if (entries.size() == 1) {
            return entries.get(0);
        }
        ByteWriter out = new ByteWriter().writeText("");
        entries.forEach(out::writeSized);
        return out.toArray();
    }

    static List<LogEntry> decodeAll(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        if (!in.readText().isEmpty()) {
            return List.of(decode(bytes));
        }
        List<LogEntry> entries = new ArrayList<>();
        while (in.hasMore()) {
            entries.add(decode(in.readSized()));
        }
        return entries;
    }

    private static LogEntry decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        LogEntry entry =
                new LogEntry(in.readText(), in.readLong(), in.readVarint(), in.readVarint(), new ArrayList<>());
        while (in.hasMore()) {
            entry.proposals.add(new Proposal(Proposal.Type.values()[in.readByte()], in.readSized(), in.readSized()));
        }
        return entry;
    }
}
