package dev.catena.internal.index;

import dev.catena.internal.structure.Labels;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The options of one call to an index service. */
record IndexOptions(String service, Map<?, ?> given) {
    static final Map<String, String> MEANINGS = Map.of(
            "name", "The name of the index",
            "label", "The label of the vertices; all vertices if left out",
            "edgeLabel", "The label of the edges, in place of label",
            "element", "'vertex' or 'edge'; needed only for an index of all edges",
            "key", "The property key",
            "keys", "A list of property keys, in place of key",
            "unique", "Whether two elements may not have the same values",
            "perVertex", "With edgeLabel: order each vertex's own edges by the key");

    /** For indexes alone. A Cypher call that gives options in order has these after the others. */
    static final Map<String, String> FURTHER_MEANINGS = Map.of(
            "type", "'range' (the default), 'text', 'point', 'fulltext' or 'vector'",
            "labels", "For a full-text index: a list of labels, in place of label",
            "edgeLabels", "For a full-text index: a list of labels, in place of edgeLabel",
            "analyzer", "For a full-text index: how texts are split into words",
            "dimensions", "For a vector index: the only length of vector that it takes",
            "similarity", "For a vector index: 'cosine' (the default) or 'euclidean'");

    private static final Map<String, String> SETTINGS = Map.of(
            "analyzer",
            "fulltext.analyzer",
            "dimensions",
            VectorSimilarity.DIMENSIONS,
            "similarity",
            VectorSimilarity.FUNCTION);

    IndexSpec spec() {
        List<String> labels = names("label");
        List<String> edgeLabels = names("edgeLabel");
        String element = text("element");
        if (!labels.isEmpty() && !edgeLabels.isEmpty()) {
            throw refusal("takes label or edgeLabel, not both");
        }
        if (element != null && !element.equals("vertex") && !element.equals("edge")) {
            throw refusal("needs 'vertex' or 'edge' for element, not '" + element + "'");
        }
        Kind kind = !edgeLabels.isEmpty() || "edge".equals(element) ? Kind.EDGE : Kind.VERTEX;
        if (kind == Kind.EDGE && (!labels.isEmpty() || "vertex".equals(element))) {
            throw refusal("takes label for vertices and edgeLabel for edges");
        }
        List<String> keys = names("key");
        if (keys.isEmpty() && given.get("keys") == null) {
            throw refusal("needs either key or keys");
        }
        return spec(kind, kind == Kind.EDGE ? edgeLabels : labels, keys);
    }

    private IndexSpec spec(Kind kind, List<String> labels, List<String> keys) {
        IndexType type = type();
        Map<String, Object> settings = new HashMap<>();
        SETTINGS.forEach((option, setting) -> {
            if (given.get(option) != null) {
                settings.put(setting, given.get(option));
            }
        });
        if (type.isRanked() && !flag("unique") && !flag("perVertex")) {
            return IndexSpec.ranked(text("name"), kind, labels, keys, type, settings);
        } else if (!type.isRanked() && (!settings.isEmpty() || labels.size() > 1)) {
            throw refusal(
                    "takes analyzer, dimensions, similarity and several labels only with the type 'fulltext' or 'vector'");
        }
        return new IndexSpec(
                text("name"),
                kind,
                labels.isEmpty() ? null : labels.get(0),
                keys,
                flag("unique"),
                flag("perVertex"),
                type,
                PropertyRule.NONE);
    }

    private IndexType type() {
        String type = Objects.requireNonNullElse(text("type"), "range");
        return Stream.of(IndexType.values())
                .filter(known ->
                        (known.isOrdered() || known.isRanked()) && known.name().equalsIgnoreCase(type))
                .findAny()
                .orElseThrow(() ->
                        refusal("needs 'range', 'text', 'point', 'fulltext' or 'vector' for type, not '" + type + "'"));
    }

    /** Either fault would make something that covers none of the vertices that Gremlin shows with this label. */
    void checkOneLabel(IndexSpec wanted) {
        for (String label : wanted.labels()) {
            if (wanted.kind() == Kind.VERTEX && !Labels.split(label).equals(List.of(label))) {
                throw refusal(
                        label.equals(Vertex.DEFAULT_LABEL)
                                ? "cannot index the label 'vertex', which stands for no label. Leave it out to index all vertices"
                                : "takes one label, and '" + label + "' is several");
            }
        }
    }

    @Nullable
    String text(String option) {
        Object value = given.get(option);
        if (value != null && !(value instanceof String)) {
            throw refusal("needs text for " + option + ", not " + value);
        }
        return (String) value;
    }

    private boolean flag(String option) {
        Object value = given.get(option);
        if (value != null && !(value instanceof Boolean)) {
            throw refusal("needs the boolean true or false for " + option + ", not '" + value + "'");
        }
        return Boolean.TRUE.equals(value);
    }

    /** What an option names, or the list under its plural. */
    private List<String> names(String option) {
        String one = text(option);
        Object several = given.get(option + "s");
        if (one != null && several != null) {
            throw refusal("needs either " + option + " or " + option + "s");
        } else if (several == null) {
            return Stream.ofNullable(one).toList();
        }
        Object listed = several instanceof Object[] array ? Arrays.asList(array) : several;
        if (listed instanceof Collection<?> names
                && names.stream().allMatch(String.class::isInstance)
                && (!names.isEmpty() || option.equals("key"))) {
            return names.stream().map(String.class::cast).toList();
        }
        throw refusal("needs a list of " + (option.equals("key") ? "property key" : "label") + "s for " + option
                + "s, not " + listed);
    }

    IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(service + " " + reason);
    }
}
