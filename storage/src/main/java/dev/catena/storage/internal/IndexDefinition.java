package dev.catena.storage.internal;

import java.util.List;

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
        PropertyRule rule) {
    public static final int MAX_KEYS = 8;

    public IndexDefinition {
        keys = List.copyOf(keys);
        if (keys.isEmpty() != (type == IndexType.LOOKUP)
                || keys.size() > MAX_KEYS
                || keys.stream().distinct().count() != keys.size()) {
            throw new IllegalArgumentException("An index needs from 1 to " + MAX_KEYS + " different keys");
        }
        if (type != IndexType.RANGE && (unique || perVertex || keys.size() > 1)) {
            throw new IllegalArgumentException(
                    "Only a range index, a uniqueness constraint or a key constraint can have several keys, be unique or be per vertex");
        }
        if (perVertex && (kind != Kind.EDGE || owner == GraphView.ANY || unique)) {
            throw new IllegalArgumentException("A per-vertex index needs an edge label, and cannot be unique");
        }
    }

    /** A range index. */
    public IndexDefinition(String name, Kind kind, int owner, List<Integer> keys, boolean unique, boolean perVertex) {
        this(name, kind, owner, keys, unique, perVertex, IndexType.RANGE, PropertyRule.NONE);
    }

    /** Whether it also has the elements that lack its first key, which an order by that key may start with. */
    public boolean holdsAbsent() {
        return perVertex || (kind == Kind.VERTEX && owner != GraphView.ANY);
    }
}
