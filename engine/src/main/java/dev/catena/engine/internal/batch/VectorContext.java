package dev.catena.engine.internal.batch;

import dev.catena.storage.internal.Kind;
import org.jspecify.annotations.Nullable;

/** What a vector needs of the query that it belongs to. */
public interface VectorContext {
    /** The language's object for a stored element. */
    Object element(Kind kind, long ref);

    /** Tells that the vertices at some places of an array are about to be read. */
    void prefetch(long[] vertices, int from, int to);

    /** The kind of an element that may be held as a ref; null for any other value. */
    @Nullable
    Kind kindOf(Object value);

    /** Negative for anything but an element of this kind that exists. */
    long refOf(Kind kind, @Nullable Object value);

    /** Asks that the vector be cleared when the run ends, so that an idle plan keeps no values. */
    void clearLater(Vector vector);
}
