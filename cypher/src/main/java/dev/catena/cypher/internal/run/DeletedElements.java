package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.IntegerRange;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.storage.ElementRemovedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the deleted elements in a result printable. An element remembers its label and its ends once it has been asked
 * for them, and the commit takes away the last place to read them from.
 */
public final class DeletedElements {
    private DeletedElements() {}

    /** Call it before the commit. */
    public static void describe(Run run, List<@Nullable Object[]> rows) {
        if (run.hasDeletedAny()) {
            for (@Nullable Object[] row : rows) {
                for (int column = 0; column < row.length; column++) {
                    row[column] = described(run, row[column], 0);
                }
            }
        }
    }

    /** The value itself, unless a node in it had to be replaced. */
    private static @Nullable Object described(Run run, @Nullable Object value, int depth) {
        if (value instanceof Vertex node && run.hasDeleted(node)) {
            return remembers(node::label) ? node : new DetachedVertex(node.id(), Vertex.DEFAULT_LABEL, Map.of());
        } else if (value instanceof Edge edge && run.hasDeleted(edge)) {
            remembers(() -> List.of(edge.label(), edge.outVertex(), edge.inVertex()));
        } else if (value instanceof Path path) {
            List<?> replaced = replaced(run, path.objects(), depth);
            return replaced == null ? path : Entities.path(replaced);
        } else if (value instanceof List<?> list && !(list instanceof IntegerRange)) {
            List<?> replaced = replaced(run, list, depth);
            return replaced == null ? list : replaced;
        } else if (value instanceof Map<?, ?> map) {
            List<?> replaced = replaced(run, new ArrayList<>(map.values()), depth);
            if (replaced != null) {
                Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
                map.keySet().forEach(key -> copy.put(key, replaced.get(copy.size())));
                return copy;
            }
        }
        return value;
    }

    /** Null if every member stays. */
    @SuppressWarnings("ReferenceEquality") // A replacement equals the node that it replaces.
    private static @Nullable List<?> replaced(Run run, List<?> members, int depth) {
        int inner = Limits.deeper(depth);
        List<@Nullable Object> copy = null;
        int index = 0;
        for (Object member : members) {
            Object described = described(run, member, inner);
            if (described != member) {
                copy = copy == null ? new ArrayList<>(members) : copy;
                copy.set(index, described);
            }
            index++;
        }
        return copy;
    }

    /** False for an element that was never committed, and so has left no trace. */
    private static boolean remembers(Supplier<?> description) {
        try {
            return description.get() != null;
        } catch (ElementRemovedException gone) {
            return false;
        }
    }
}
