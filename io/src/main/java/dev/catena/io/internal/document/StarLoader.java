package dev.catena.io.internal.document;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.text.BadValue;
import dev.catena.storage.internal.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Loads the elements of a format that lists each vertex with its edges. Such a file has each edge at both its ends, or
 * at only one, so the first pass counts both sides and the second takes the fuller.
 */
final class StarLoader {
    private long incoming;
    private long outgoing;

    void count(boolean out, long edges) {
        outgoing += out ? edges : 0;
        incoming += out ? 0 : edges;
    }

    boolean takes(boolean out) {
        return out == (outgoing >= incoming);
    }

    static void addVertex(
            GraphSink sink,
            @Nullable Object id,
            @Nullable String label,
            Map<String, List<GraphSink.Value>> properties) {
        sink.progress().row();
        if (id == null || "".equals(id)) {
            throw new BadValue("the vertex has no id");
        }
        properties.forEach((name, values) -> sink.vertexValues(sink.key(name), values));
        sink.addVertex(id, sink.labels(label == null || label.isEmpty() ? List.of() : List.of(label)));
    }

    static void addEdge(
            GraphSink sink,
            @Nullable Object id,
            @Nullable Object source,
            @Nullable String type,
            @Nullable Object target,
            Map<String, @Nullable Object> properties) {
        sink.progress().row();
        long from = sink.require(source);
        long to = sink.require(target);
        properties.forEach((name, value) -> sink.property(Kind.EDGE, sink.key(name), value));
        sink.addEdge(id, from, sink.type(type), to);
    }
}
