package dev.catena.internal.computer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value of a vertex's key.
 *
 * @param id null for a computed value that is its key's only one
 */
record Entry(@Nullable Object id, @Nullable Object value, Map<String, @Nullable Object> meta) {
    /** What a column holds for a key that has none, several, or meta-properties. */
    record Several(List<Entry> entries) {}
}
