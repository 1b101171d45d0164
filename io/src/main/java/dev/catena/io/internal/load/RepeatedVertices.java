package dev.catena.io.internal.load;

import static dev.catena.io.internal.text.BadValue.quote;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that Gremlin CSV spreads over several rows. A loaded vertex cannot be changed, and few files have any.
 * So a first attempt only notes their ids, and a second one gathers their rows here and adds them last.
 */
public final class RepeatedVertices {
    /** The union of a vertex's rows, and where the first of them stands. */
    public static final class Vertex {
        private final String file;
        private final long line;
        private final IntSet labels = new IntLinkedOpenHashSet();
        private final Map<Integer, Set<Object>> values = new LinkedHashMap<>();

        private Vertex(String file, long line) {
            this.file = file;
            this.line = line;
        }

        public void addLabels(int[] tokens) {
            labels.addAll(IntList.of(tokens));
        }

        /** Whether the key has another value than this. */
        public boolean hasOther(int key, Object value) {
            return values.getOrDefault(key, Set.of()).stream().anyMatch(known -> !known.equals(value));
        }

        public void addValue(int key, Object value) {
            values.computeIfAbsent(key, first -> new LinkedHashSet<>()).add(value);
        }
    }

    private final Set<Object> ids = new HashSet<>();
    private final Map<Object, Vertex> gathered = new LinkedHashMap<>();
    private boolean gathering;

    /** Returns false if it is too late, since the row was refused for some other reason in the first attempt. */
    public boolean note(Object id) {
        if (!gathering) {
            ids.add(id);
        }
        return !gathering;
    }

    /** Ends the first attempt, and says whether there must be a second. */
    public boolean startGathering() {
        gathering = true;
        return !ids.isEmpty();
    }

    /** Null unless the rows with this id are being gathered. */
    public @Nullable Vertex find(Object id, String file, long line) {
        return gathering && ids.contains(id) ? gathered.computeIfAbsent(id, first -> new Vertex(file, line)) : null;
    }

    public void addAll(GraphSink sink) {
        gathered.forEach((id, vertex) -> {
            try {
                vertex.values.forEach((key, values) -> sink.vertexValues(
                        key, values.stream().map(GraphSink.Value::of).toList()));
                sink.addVertex(id, vertex.labels.isEmpty() ? sink.labels(List.of()) : vertex.labels.toIntArray());
            } catch (RuntimeException e) {
                sink.reject(e, vertex.file, vertex.line, 0, "the rows with the id " + quote(id));
            }
        });
        gathered.clear();
    }
}
