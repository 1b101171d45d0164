package dev.catena.internal.index;

import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * An index or a constraint, in names.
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
        boolean perVertex,
        IndexType type,
        PropertyRule rule) {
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

    /** A range index. */
    public IndexSpec(
            @Nullable String name,
            Kind kind,
            @Nullable String label,
            List<String> keys,
            boolean unique,
            boolean perVertex) {
        this(name, kind, label, keys, unique, perVertex, IndexType.RANGE, PropertyRule.NONE);
    }

    /** Null for an index that refuses nothing. */
    public @Nullable ConstraintType constraint() {
        if (unique) {
            return rule.required() ? ConstraintType.KEY : ConstraintType.UNIQUE;
        }
        return rule.isTyped() ? ConstraintType.TYPE : rule.required() ? ConstraintType.EXISTS : null;
    }

    public boolean isConstraint() {
        return constraint() != null;
    }

    public boolean isIndex() {
        return type != IndexType.NONE;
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
        if (isIndex() && type != IndexType.RANGE) {
            row.put("type", type.name().toLowerCase(Locale.ROOT));
        }
        if (rule.asksAnything()) {
            row.put("constraint", String.valueOf(constraint()));
        }
        return row;
    }

    /** Whether both order the same elements by the same keys. */
    public boolean hasSameEntries(IndexSpec other) {
        return kind == other.kind
                && type == other.type
                && Objects.equals(label, other.label)
                && keys.equals(other.keys)
                && perVertex == other.perVertex;
    }

    /** Whether a store cannot have both, whatever their names. */
    boolean clashesWith(IndexSpec other) {
        return hasSameEntries(other) && unique == other.unique && rule.isTyped() == other.rule.isTyped();
    }
}
