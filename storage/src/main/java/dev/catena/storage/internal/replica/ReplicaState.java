package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A replica's place in the shared log, and what it has handed out. It is stored with each commit, in field order. */
final class ReplicaState {
    private record Last(long session, long sequence) {}

    final String cluster;
    final long origin;
    long term;
    long index = -1;

    /** The store's own commit number at that place. It differs if the store has been written to alone. */
    long commit;

    /** The next free vertex record, edge record and serial number. */
    final long[] leased = new long[3];

    private final Map<String, Last> members = new TreeMap<>();

    ReplicaState(String cluster, long origin) {
        this.cluster = cluster;
        this.origin = origin;
    }

    /** Null if the store has never been in that cluster. */
    static @Nullable ReplicaState of(Schema schema, String cluster) {
        byte[] stored = schema.variables().get(Schema.REPLICA_STATE);
        ByteReader in = new ByteReader(stored == null ? Bytes.EMPTY : stored);
        if (stored == null || !in.readText().equals(cluster)) {
            return null;
        }
        ReplicaState state = new ReplicaState(cluster, in.readLong());
        state.term = in.readVarint();
        state.index = in.readVarint();
        state.commit = in.readVarint();
        Arrays.setAll(state.leased, i -> in.readVarint());
        while (in.hasMore()) {
            state.members.put(in.readText(), new Last(in.readVarint(), in.readVarint()));
        }
        return state;
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter().writeText(cluster).writeLong(origin);
        out.writeVarint(term).writeVarint(index).writeVarint(commit);
        Arrays.stream(leased).forEach(out::writeVarint);
        members.forEach(
                (name, last) -> out.writeText(name).writeVarint(last.session()).writeVarint(last.sequence()));
        return out.toArray();
    }

    long lastSession(String member) {
        return members.getOrDefault(member, new Last(0, 0)).session();
    }

    /** Records an entry as seen. False if it, or a later one of its member, has been. */
    boolean admit(LogEntry entry) {
        Last last = members.getOrDefault(entry.member(), new Last(0, 0));
        boolean fresh = entry.origin() == origin
                && (entry.session() > last.session()
                        || (entry.session() == last.session() && entry.sequence() > last.sequence()));
        if (fresh) {
            members.put(entry.member(), new Last(entry.session(), entry.sequence()));
        }
        return fresh;
    }
}
