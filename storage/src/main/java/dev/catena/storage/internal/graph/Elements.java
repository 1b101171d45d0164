package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.io.ByteReader;
import org.jspecify.annotations.Nullable;

/** Elements, as counts and index entries are derived from them: either as stored or as a transaction sees them. */
public interface Elements {
    boolean exists(Kind kind, long ref);

    /** A vertex's labels, or an edge's one type. */
    int[] owners(Kind kind, long ref);

    /** The vertex that has the edge on that side. */
    long end(long edge, Side side);

    int[] keys(Kind kind, long ref);

    /** Null if the key is absent. The reader is valid until the next call. */
    @Nullable
    ByteReader payload(Kind kind, long ref, int key);

    /** As {@link #payload}, but it may end after the first value, whose flags still tell whether another follows. */
    default @Nullable ByteReader payloadHead(Kind kind, long ref, int key) {
        return payload(kind, ref, key);
    }

    default boolean hasOwner(Kind kind, long ref, int owner) {
        for (int candidate : owners(kind, ref)) {
            if (candidate == owner) {
                return true;
            }
        }
        return owner == GraphView.ANY;
    }
}
