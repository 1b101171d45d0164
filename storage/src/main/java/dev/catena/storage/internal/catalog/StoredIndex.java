package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.PropertyType;
import dev.catena.storage.internal.Ranking;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An index and its tree. Writers keep it up to date in every state; queries see it only when it is ready.
 *
 * <p>A definition is stored as its name, a byte (1 edge, 2 unique, 4 per vertex, 8 required, 16 typed, 32 times its type), the signed owner, a count and the keys; if typed, two varints with a bit for each scalar type and each type of list; if ranked, a count and the further
 * owners, and a count and the name and value of each setting.
 *
 * @param id what the log calls it; page numbers may differ when the log is replayed under other settings
 * @param outdated whether it still has the keys and the uniqueness of format 1, under which its logged commits were
 *     made. Writers keep it up to date, and queries do without it
 */
public record StoredIndex(long id, IndexDefinition definition, int root, State state, boolean outdated) {
    public enum State {
        BUILDING,
        /** Building, and a unique key was seen twice or its rule broken, which a later commit may yet have mended. */
        SAW_VIOLATION,
        READY,
        /** Ready and unique, but for values that format 1 took for different. It refuses new duplicates. */
        HOLDS_DUPLICATES
    }

    private static final int EDGE = 1;
    private static final int UNIQUE = 2;
    private static final int PER_VERTEX = 4;
    private static final int REQUIRED = 8;
    private static final int TYPED = 16;
    private static final int TYPE_SHIFT = 5;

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
                        && Set.copyOf(first.owners()).equals(Set.copyOf(second.owners()))
                        && first.keys().equals(second.keys())
                        && first.unique() == second.unique()
                        && first.type() == second.type()
                        && first.rule().isTyped() == second.rule().isTyped()
                        && first.perVertex() == second.perVertex());
    }

    public static void writeDefinition(ByteWriter out, IndexDefinition index) {
        int flags = (index.kind() == Kind.EDGE ? EDGE : 0)
                | (index.unique() ? UNIQUE : 0)
                | (index.perVertex() ? PER_VERTEX : 0)
                | (index.rule().required() ? REQUIRED : 0)
                | (index.rule().isTyped() ? TYPED : 0)
                | (index.type().ordinal() << TYPE_SHIFT);
        out.writeText(index.name()).writeByte(flags).writeSigned(index.owner());
        out.writeVarint(index.keys().size());
        index.keys().forEach(out::writeVarint);
        if (index.rule().isTyped()) {
            out.writeVarint(bits(index.rule().scalars()))
                    .writeVarint(bits(index.rule().lists()));
        }
        if (index.type().isRanked()) {
            out.writeVarint(index.ranking().furtherOwners().size());
            index.ranking().furtherOwners().forEach(out::writeVarint);
            out.writeVarint(index.ranking().config().size());
            index.ranking().config().forEach((name, value) -> ValueCodec.OPAQUE.write(out.writeText(name), value));
        }
    }

    private static int bits(Set<PropertyType> types) {
        return types.stream().mapToInt(type -> 1 << type.ordinal()).sum();
    }

    private static Set<PropertyType> types(int bits) {
        return Stream.of(PropertyType.values())
                .filter(type -> (bits & (1 << type.ordinal())) != 0)
                .collect(Collectors.toSet());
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
        boolean typed = (flags & TYPED) != 0;
        PropertyRule rule = new PropertyRule(
                (flags & REQUIRED) != 0, types(typed ? in.readCount() : 0), types(typed ? in.readCount() : 0));
        IndexType type = IndexType.values()[(flags & 0xFF) >> TYPE_SHIFT];
        return new IndexDefinition(
                name,
                kind,
                owner,
                keys,
                (flags & UNIQUE) != 0,
                (flags & PER_VERTEX) != 0,
                type,
                rule,
                type.isRanked() ? readRanking(in) : Ranking.NONE);
    }

    private static Ranking readRanking(ByteReader in) {
        List<Integer> owners = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            owners.add(in.readCount());
        }
        Map<String, Object> config = new HashMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            config.put(in.readText(), Objects.requireNonNull(ValueCodec.OPAQUE.read(in)));
        }
        return new Ranking(owners, config);
    }
}
