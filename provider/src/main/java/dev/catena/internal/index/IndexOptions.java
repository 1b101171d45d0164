package dev.catena.internal.index;

import dev.catena.internal.structure.Labels;
import dev.catena.storage.internal.Kind;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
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

    IndexSpec spec() {
        String label = text("label");
        String edgeLabel = text("edgeLabel");
        String element = text("element");
        if (label != null && edgeLabel != null) {
            throw refusal("takes label or edgeLabel, not both");
        }
        if (element != null && !element.equals("vertex") && !element.equals("edge")) {
            throw refusal("needs 'vertex' or 'edge' for element, not '" + element + "'");
        }
        Kind kind = edgeLabel != null || "edge".equals(element) ? Kind.EDGE : Kind.VERTEX;
        if (kind == Kind.EDGE && (label != null || "vertex".equals(element))) {
            throw refusal("takes label for vertices and edgeLabel for edges");
        }
        return new IndexSpec(
                text("name"), kind, kind == Kind.EDGE ? edgeLabel : label, keys(), flag("unique"), flag("perVertex"));
    }

    /** Either fault would make something that covers none of the vertices that Gremlin shows with this label. */
    void checkOneLabel(IndexSpec wanted) {
        String label = wanted.label();
        if (wanted.kind() == Kind.VERTEX
                && label != null
                && !Labels.split(label).equals(List.of(label))) {
            throw refusal(
                    label.equals(Vertex.DEFAULT_LABEL)
                            ? "cannot index the label 'vertex', which stands for no label. Leave it out to index all vertices"
                            : "takes one label, and '" + label + "' is several");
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

    private List<String> keys() {
        String key = text("key");
        Object keys = given.get("keys");
        if ((key == null) == (keys == null)) {
            throw refusal("needs either key or keys");
        } else if (key != null) {
            return List.of(key);
        }
        Object listed = keys instanceof Object[] array ? Arrays.asList(array) : keys;
        if (listed instanceof Collection<?> names && names.stream().allMatch(String.class::isInstance)) {
            return names.stream().map(String.class::cast).toList();
        }
        throw refusal("needs a list of property keys for keys, not " + listed);
    }

    IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(service + " " + reason);
    }
}
