package dev.catena.storage.internal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of the change feed.
 *
 * @param user null where nobody had signed in
 * @param before null if the element was added
 * @param after null if it was removed
 */
public record ElementChange(
        ChangeCursor cursor,
        Instant time,
        @Nullable String user,
        Kind kind,
        Object id,
        @Nullable State before,
        @Nullable State after) {
    /**
     * All of an element at one moment.
     *
     * @param labels a vertex's, or an edge's one type
     * @param source the id of an edge's end, like the target; null for a vertex
     */
    public record State(
            List<String> labels,
            @Nullable Object source,
            @Nullable Object target,
            Map<String, List<Value>> properties) {}

    /** An edge's key has one, with no meta-properties. */
    public record Value(@Nullable Object value, Map<String, @Nullable Object> meta) {}
}
