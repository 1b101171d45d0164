package dev.catena.storage.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * A property index, a constraint, or both. They share their names, and are built, stored and dropped alike.
 *
 * @param name unique within the store
 * @param owner the label or the edge type whose elements it holds, or {@link GraphView#ANY}
 * @param keys one key, or several for a composite index
 * @param unique whether two elements may not have equal values for all the keys
 * @param perVertex whether it orders each vertex's edges of one type, and not the edges of the whole graph
 */
public record IndexDefinition(
        String name,
        Kind kind,
        int owner,
        List<Integer> keys,
        boolean unique,
        boolean perVertex,
        IndexType type,
        PropertyRule rule,
        Ranking ranking) {
    public static final int MAX_KEYS = 8;
    public static final int MAX_FULLTEXT_KEYS = 128;

    public IndexDefinition {
        keys = List.copyOf(keys);
        int most = type == IndexType.FULLTEXT ? MAX_FULLTEXT_KEYS : MAX_KEYS;
        if (keys.isEmpty() != (type == IndexType.LOOKUP)
                || keys.size() > most
                || keys.stream().distinct().count() != keys.size()) {
            throw new IllegalArgumentException("An index needs from 1 to " + most + " different keys");
        }
        if (type != IndexType.RANGE && (unique || perVertex)) {
            throw new IllegalArgumentException("Only a range index can be unique or per vertex");
        }
        if (type != IndexType.RANGE && type != IndexType.FULLTEXT && keys.size() > 1) {
            throw new IllegalArgumentException(
                    "Only a range or full-text index, a uniqueness constraint or a key constraint can have several keys");
        }
        if (type != IndexType.FULLTEXT && !ranking.furtherOwners().isEmpty()) {
            throw new IllegalArgumentException("Only a full-text index can have several labels");
        }
        if (perVertex && (kind != Kind.EDGE || owner == GraphView.ANY || unique)) {
            throw new IllegalArgumentException("A per-vertex index needs an edge label, and cannot be unique");
        }
    }

    /** One that is not ranked. */
    public IndexDefinition(
            String name,
            Kind kind,
            int owner,
            List<Integer> keys,
            boolean unique,
            boolean perVertex,
            IndexType type,
            PropertyRule rule) {
        this(name, kind, owner, keys, unique, perVertex, type, rule, Ranking.NONE);
    }

    /** A range index. */
    public IndexDefinition(String name, Kind kind, int owner, List<Integer> keys, boolean unique, boolean perVertex) {
        this(name, kind, owner, keys, unique, perVertex, IndexType.RANGE, PropertyRule.NONE);
    }

    /** Whether it also has the elements that lack its first key, which an order by that key may start with. */
    public boolean holdsAbsent() {
        return perVertex || (kind == Kind.VERTEX && owner != GraphView.ANY);
    }

    public List<Integer> owners() {
        return Stream.concat(Stream.of(owner), ranking.furtherOwners().stream()).toList();
    }
}
