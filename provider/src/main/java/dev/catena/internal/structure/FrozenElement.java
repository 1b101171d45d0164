package dev.catena.internal.structure;

import java.io.Serializable;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The fields of an element, as a query that spills writes them. They mean something only to the same open graph. */
record FrozenElement(
        boolean isVertex,
        long handle,
        long ref,
        long seenIn,
        @Nullable Object id,
        @Nullable String label,
        @Nullable Vertex source,
        @Nullable Vertex target)
        implements Serializable {
    CatenaElement thaw(GraphAccess access) {
        return isVertex ? new CatenaVertex(access, this) : new CatenaEdge(access, this);
    }
}
