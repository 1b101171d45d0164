package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A replica's place in the shared log, and what it has handed out. It is stored with each commit, in field order. */
public final class ReplicaState {
    private record Last(long session, long sequence) {}

    public final String cluster;
    public final long origin;
    public long term;
    public long index = -1;
    /** The store's own commit number at that place. It differs if the store has been written to alone. */
    public long commit;
    /** The next free vertex record, edge record and serial number. */
    public final long[] leased = new long[3];

    /** Once it has taken a step, it is stored last, after an empty name. */
    public final RecordReuse reuse = new RecordReuse();

    private final Map<String, Last> members = new TreeMap<>();

    public ReplicaState(String cluster, long origin) {
        this.cluster = cluster;
        this.origin = origin;
    }

    /** Null if the store is in no cluster. */
    public static @Nullable ReplicaState of(Schema schema) {
        byte[] stored = schema.variables().get(Schema.REPLICA_STATE);
        if (stored == null) {
            return null;
        }
        ByteReader in = new ByteReader(stored);
        ReplicaState state = new ReplicaState(in.readText(), in.readLong());
        state.term = in.readVarint();
        state.index = in.readVarint();
        state.commit = in.readVarint();
        Arrays.setAll(state.leased, i -> in.readVarint());
        while (in.hasMore()) {
            String member = in.readText();
            if (member.isEmpty()) {
                state.reuse.read(in);
            } else {
                state.members.put(member, new Last(in.readVarint(), in.readVarint()));
            }
        }
        return state;
    }

    /** Null if the store has never been in that cluster. */
    public static @Nullable ReplicaState of(Schema schema, String cluster) {
        ReplicaState state = of(schema);
        return state != null && state.cluster.equals(cluster) ? state : null;
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter().writeText(cluster).writeLong(origin);
        out.writeVarint(term).writeVarint(index).writeVarint(commit);
        Arrays.stream(leased).forEach(out::writeVarint);
        members.forEach(
                (name, last) -> out.writeText(name).writeVarint(last.session()).writeVarint(last.sequence()));
        if (reuse.step > 0) {
            reuse.write(out.writeText(""));
        }
        return out.toArray();
    }

    /** Every member that has ever sent an entry. */
    public Set<String> members() {
        return Collections.unmodifiableSet(members.keySet());
    }

    public long lastSession(String member) {
        return members.getOrDefault(member, new Last(0, 0)).session();
    }

    /** Records a member's entry as seen. False if it, or a later one of that member, has been. */
    public boolean admit(String member, long session, long sequence) {
        Last last = members.getOrDefault(member, new Last(0, 0));
        boolean fresh = session > last.session() || (session == last.session() && sequence > last.sequence());
        if (fresh) {
            members.put(member, new Last(session, sequence));
        }
        return fresh;
    }
}
