package dev.catena.internal.structure;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.NameTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;

/** A vertex's set of labels, and the one string that Gremlin shows for it. */
public final class Labels {
    public static final String SEPARATOR = "::";

    private static final int[] NO_LABELS = {};

    private final NameTable names;

    public Labels(NameTable names) {
        this.names = names;
    }

    /** The labels that a Gremlin label stands for: none for {@code vertex}, and two for {@code A::B}. */
    public static List<String> split(String label) {
        if (label.equals(Vertex.DEFAULT_LABEL)) {
            return List.of();
        } else if (!label.contains(SEPARATOR)) {
            return List.of(label);
        }
        return Arrays.stream(label.split(SEPARATOR, -1)).distinct().toList();
    }

    /** The tokens of some labels, each once, made if need be. */
    public int[] intern(Collection<String> labels) {
        if (labels.isEmpty()) {
            return NO_LABELS;
        }
        labels.forEach(ElementHelper::validateLabel);
        return labels.size() == 1
                ? new int[] {names.intern(labels.iterator().next())}
                : labels.stream().mapToInt(names::intern).distinct().toArray();
    }

    /** A vertex's labels as Cypher shows them; possibly none. */
    public List<String> of(GraphView view, long vertex) {
        return Arrays.stream(view.labels(vertex)).mapToObj(names::name).toList();
    }

    /** A vertex's labels as Gremlin shows them. */
    public String joined(GraphView view, long vertex) {
        int[] tokens = view.labels(vertex);
        if (tokens.length == 0) {
            return Vertex.DEFAULT_LABEL;
        }
        return tokens.length == 1 ? names.name(tokens[0]) : String.join(SEPARATOR, of(view, vertex));
    }
}
