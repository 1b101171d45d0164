package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * An index and its tree. Writers keep it up to date in every state; queries see it only when it is ready.
 *
 * <p>A definition is stored as its name, a byte (1 edge, 2 unique, 4 per vertex), the signed owner, a count and the
 * keys.
 *
 * @param id what the log calls it; page numbers may differ when the log is replayed under other settings
 * @param outdated whether it still has the keys and the uniqueness of format 1, under which its logged commits were
 *     made. Writers keep it up to date, and queries do without it
 */
public record StoredIndex(long id, IndexDefinition definition, int root, State state, boolean outdated) {
    public enum State {
        BUILDING,
        /** Building, and a unique key was seen twice, which a later commit may yet have mended. */
        SAW_DUPLICATE,
        READY,
        /** Ready and unique, but for values that format 1 took for different. It refuses new duplicates. */
        HOLDS_DUPLICATES
    }

    private static final int EDGE = 1;
    private static final int UNIQUE = 2;
    private static final int PER_VERTEX = 4;

    public boolean ready() {
        return state == State.READY || holdsDuplicates();
    }

    public boolean holdsDuplicates() {
        return state == State.HOLDS_DUPLICATES;
    }

    public StoredIndex upgraded() {
        return new StoredIndex(id, definition, root, state, false);
    }

    public StoredIndex in(State next) {
        return new StoredIndex(id, definition, root, next, outdated);
    }

    /** Whether two definitions cannot both be in a store. */
    public static boolean clash(IndexDefinition first, IndexDefinition second) {
        return first.name().equals(second.name())
                || (first.kind() == second.kind()
                        && first.owner() == second.owner()
                        && first.keys().equals(second.keys())
                        && first.unique() == second.unique()
                        && first.perVertex() == second.perVertex());
    }

    public static void writeDefinition(ByteWriter out, IndexDefinition index) {
        int flags = (index.kind() == Kind.EDGE ? EDGE : 0)
                | (index.unique() ? UNIQUE : 0)
                | (index.perVertex() ? PER_VERTEX : 0);
        out.writeText(index.name()).writeByte(flags).writeSigned(index.owner());
        out.writeVarint(index.keys().size());
        index.keys().forEach(out::writeVarint);
    }

    public static IndexDefinition readDefinition(ByteReader in) {
        String name = in.readText();
        int flags = in.readByte();
        int owner = in.readSignedInt();
        List<Integer> keys = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            keys.add(in.readCount());
        }
        Kind kind = (flags & EDGE) != 0 ? Kind.EDGE : Kind.VERTEX;
        return new IndexDefinition(name, kind, owner, keys, (flags & UNIQUE) != 0, (flags & PER_VERTEX) != 0);
    }
}
