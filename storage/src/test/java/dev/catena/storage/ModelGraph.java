package dev.catena.storage;

import java.util.ArrayList;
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
