package dev.catena.internal.index;

import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.kind.IndexKinds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * An index or a constraint, in names.
 *
 * @param name null to have one made up
 * @param label of vertices or of edges; null for all of that kind
 * @param furtherLabels those of a full-text index after its first
 * @param config the settings of a full-text or vector index
 */
public record IndexSpec(
        @Nullable String name,
        Kind kind,
        @Nullable String label,
        List<String> keys,
        boolean unique,
        boolean perVertex,
        IndexType type,
        PropertyRule rule,
        List<String> furtherLabels,
        Map<String, Object> config) {
    public IndexSpec {
        keys = List.copyOf(keys);
        furtherLabels.forEach(ElementHelper::validateLabel);
        keys.forEach(key -> ElementHelper.validateProperty(key, null));
        if (label != null) {
            ElementHelper.validateLabel(label);
        }
        if (name != null && name.isBlank()) {
            throw new IllegalArgumentException("The name of an index cannot be empty");
        }
    }

    /** One that is not searched by words or by a vector. */
    public IndexSpec(
            @Nullable String name,
            Kind kind,
            @Nullable String label,
            List<String> keys,
            boolean unique,
            boolean perVertex,
            IndexType type,
            PropertyRule rule) {
        this(name, kind, label, keys, unique, perVertex, type, rule, List.of(), Map.of());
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

    /**
     * A full-text or vector index.
     *
     * @param labels none for all of that kind
     * @throws IllegalArgumentException if a setting is unknown or wrong
     */
    public static IndexSpec ranked(
            @Nullable String name,
            Kind kind,
            List<String> labels,
            List<String> keys,
            IndexType type,
            Map<?, ?> settings) {
        return new IndexSpec(
                name,
                kind,
                labels.isEmpty() ? null : labels.get(0),
                keys,
                false,
                false,
                type,
                PropertyRule.NONE,
                labels.stream().distinct().skip(1).toList(),
                IndexKinds.of(type).configure(settings));
    }

    /** None for all of its kind. */
    public List<String> labels() {
        return Stream.concat(Stream.ofNullable(label), furtherLabels.stream()).toList();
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
        if (!furtherLabels.isEmpty()) {
            row.put(kind == Kind.VERTEX ? "labels" : "edgeLabels", new ArrayList<>(labels()));
        }
        row.put("keys", new ArrayList<>(keys));
        row.put("unique", unique);
        row.put("perVertex", perVertex);
        if (isIndex() && type != IndexType.RANGE) {
            row.put("type", type.name().toLowerCase(Locale.ROOT));
        }
        if (type.isRanked()) {
            row.put("config", new LinkedHashMap<>(config));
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
                && Set.copyOf(labels()).equals(Set.copyOf(other.labels()))
                && keys.equals(other.keys)
                && perVertex == other.perVertex;
    }

    /** Whether a store cannot have both, whatever their names. */
    boolean clashesWith(IndexSpec other) {
        return hasSameEntries(other) && unique == other.unique && rule.isTyped() == other.rule.isTyped();
    }
}
