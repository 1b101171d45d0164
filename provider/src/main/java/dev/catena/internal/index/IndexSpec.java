package dev.catena.internal.index;

import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * An index, in names.
 *
 * @param name null to have one made up
 * @param label of vertices or of edges; null for all of that kind
 */
public record IndexSpec(
        @Nullable String name,
        Kind kind,
        @Nullable String label,
        List<String> keys,
        boolean unique,
        boolean perVertex) {
    public IndexSpec {
        keys = List.copyOf(keys);
        keys.forEach(key -> ElementHelper.validateProperty(key, null));
        if (label != null) {
            ElementHelper.validateLabel(label);
        }
        if (name != null && name.isBlank()) {
            throw new IllegalArgumentException("The name of an index cannot be empty");
        }
    }

    /** The row that the services return. */
    public Map<String, Object> asMap() {
        Map<String, Object> row = new LinkedHashMap<>();
        if (name != null) {
            row.put("name", name);
        }
        row.put("element", kind.noun());
        if (label != null) {
            row.put(kind == Kind.VERTEX ? "label" : "edgeLabel", label);
        }
        row.put("keys", new ArrayList<>(keys));
        row.put("unique", unique);
        row.put("perVertex", perVertex);
        return row;
    }

    /** Whether both order the same elements by the same keys. */
    boolean hasSameEntries(IndexSpec other) {
        return kind == other.kind
                && Objects.equals(label, other.label)
                && keys.equals(other.keys)
                && perVertex == other.perVertex;
    }
}
