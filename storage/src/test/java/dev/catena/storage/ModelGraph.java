package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a store should hold, in plain maps keyed by handle. */
public final class ModelGraph {
    /** A vertex's owners are its labels, and an edge's its one type. */
    public record Element(
            Object id, List<Integer> owners, long source, long target, Map<Integer, List<Object>> properties) {
        Element copy() {
            return new Element(id, new ArrayList<>(owners), source, target, new LinkedHashMap<>(properties));
        }
    }

    public final TreeMap<Long, Element> vertices = new TreeMap<>();
    public final TreeMap<Long, Element> edges = new TreeMap<>();
    public final Map<String, Object> variables = new TreeMap<>();
    public final Map<String, IndexDefinition> indexes = new TreeMap<>();

    public TreeMap<Long, Element> of(Kind kind) {
        return kind == Kind.VERTEX ? vertices : edges;
    }

    /** All that a view holds. */
    public static ModelGraph read(GraphView view) {
        ModelGraph model = new ModelGraph();
        for (Kind kind : Kind.values()) {
            for (RefCursor all = view.scan(kind, ANY); all.next(); ) {
                model.of(kind).put(view.handle(kind, all.ref()), read(view, kind, all.ref()));
            }
        }
        model.variables.putAll(view.variables());
        view.indexes().forEach(index -> model.indexes.put(index.name(), index));
        return model;
    }

    static Element read(GraphView view, Kind kind, long ref) {
        Map<Integer, List<Object>> properties = new LinkedHashMap<>();
        for (int key : view.keys(kind, ref)) {
            Object value = view.value(kind, ref, key);
            properties.put(
                    key,
                    value == GraphView.SEVERAL
                            ? view.values(ref, key).stream()
                                    .map(VertexValue::value)
                                    .toList()
                            : Collections.singletonList(value));
        }
        if (kind == Kind.VERTEX) {
            return new Element(
                    view.id(kind, ref), Arrays.stream(view.labels(ref)).boxed().toList(), -1, -1, properties);
        }
        return new Element(
                view.id(kind, ref),
                List.of(view.type(ref)),
                view.handle(Kind.VERTEX, view.source(ref)),
                view.handle(Kind.VERTEX, view.target(ref)),
                properties);
    }

    public boolean sameAs(ModelGraph other) {
        return vertices.equals(other.vertices)
                && edges.equals(other.edges)
                && variables.equals(other.variables)
                && indexes.equals(other.indexes);
    }

    @Override
    public String toString() {
        return "(" + vertices.size() + " vertices, " + edges.size() + " edges, indexes " + indexes.keySet() + ")";
    }

    public ModelGraph copy() {
        ModelGraph copy = new ModelGraph();
        vertices.forEach((handle, vertex) -> copy.vertices.put(handle, vertex.copy()));
        edges.forEach((handle, edge) -> copy.edges.put(handle, edge.copy()));
        copy.variables.putAll(variables);
        copy.indexes.putAll(indexes);
        return copy;
    }

    public void remove(Kind kind, long handle) {
        of(kind).remove(handle);
        if (kind == Kind.VERTEX) {
            edges.values().removeIf(edge -> edge.source() == handle || edge.target() == handle);
        }
    }
}
