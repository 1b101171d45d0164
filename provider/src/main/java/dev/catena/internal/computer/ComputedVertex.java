package dev.catena.internal.computer;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.structure.CursorIterator;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A stored vertex, with computed values in place of the stored ones for the keys that have them. */
final class ComputedVertex extends ComputedElement implements Vertex {
    final int ref;

    ComputedVertex(ComputedGraph graph, int ref) {
        super(graph);
        this.ref = ref;
    }

    @Override
    Object readId() {
        return graph.reader().id(Kind.VERTEX, ref);
    }

    @Override
    public String label() {
        return graph.snapshot.access.labels().joined(graph.reader(), ref);
    }

    List<Entry> entries(String key) {
        Column column = graph.scope.columns().get(key);
        if (column != null && column.has(ref)) {
            Object held = column.get(ref);
            return held instanceof Entry.Several several ? several.entries() : List.of(new Entry(null, held, Map.of()));
        }
        NameTable keys = graph.store().keys();
        int token = key == null || !graph.scope.showsStored(key) ? NameTable.UNKNOWN : keys.find(key);
        if (token == NameTable.UNKNOWN) {
            return List.of();
        }
        List<Entry> entries = new ArrayList<>(1);
        for (VertexValue stored : graph.reader().values(ref, token)) {
            Map<String, @Nullable Object> meta = new LinkedHashMap<>();
            stored.meta().forEach((metaKey, value) -> meta.put(keys.name(metaKey), value));
            entries.add(new Entry(stored.id(), stored.value(), meta));
        }
        return entries;
    }

    void setEntries(String key, List<Entry> entries) {
        Column column = graph.scope.columns().get(key);
        if (column == null || !graph.writableKeys.contains(key)) {
            throw GraphComputer.Exceptions.providedKeyIsNotAnElementComputeKey(key);
        }
        boolean plain = entries.size() == 1
                && entries.get(0).id() == null
                && entries.get(0).meta().isEmpty();
        column.set(ref, plain ? entries.get(0).value() : new Entry.Several(entries));
    }

    @Override
    public <V> VertexProperty<V> property(String key, V value) {
        return property(VertexProperty.Cardinality.single, key, value, EMPTY_ARGS);
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, V value, Object... keyValues) {
        ElementHelper.validateProperty(key, value);
        List<Entry> entries =
                new ArrayList<>(cardinality == VertexProperty.Cardinality.single ? List.of() : entries(key));
        Entry entry = cardinality != VertexProperty.Cardinality.set
                ? null
                : entries.stream()
                        .filter(other -> Objects.equals(other.value(), value))
                        .findAny()
                        .orElse(null);
        if (entry == null) {
            entry = new Entry(entries.isEmpty() ? null : UUID.randomUUID(), value, Map.of());
            entries.add(entry);
            setEntries(key, entries);
        }
        VertexProperty<V> property = new ComputedVertexProperty<>(this, key, entry);
        ElementHelper.attachProperties(property, keyValues);
        return property;
    }

    @Override
    public <V> Iterator<VertexProperty<V>> properties(String... keys) {
        List<VertexProperty<V>> properties = new ArrayList<>(2);
        for (String key : keys.length == 1 ? Arrays.asList(keys) : keysAmong(keys)) {
            for (Entry entry : entries(key)) {
                properties.add(new ComputedVertexProperty<>(this, key, entry));
            }
        }
        return properties.iterator();
    }

    private Set<String> keysAmong(String[] wanted) {
        Set<String> keys = new LinkedHashSet<>();
        for (int token : graph.reader().keys(Kind.VERTEX, ref)) {
            keys.add(graph.store().keys().name(token));
        }
        keys.addAll(graph.scope.columns().keySet());
        keys.removeIf(key -> !ElementHelper.keyExists(key, wanted));
        return keys;
    }

    @Override
    public Iterator<Edge> edges(Direction direction, String... labels) {
        return adjacent(direction, labels, edge -> new ComputedEdge(graph, edge.ref()));
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction, String... labels) {
        return adjacent(direction, labels, edge -> graph.vertex(edge.neighbour()));
    }

    private <E> Iterator<E> adjacent(Direction direction, String[] labels, Function<EdgeCursor, E> element) {
        Scope scope = graph.scope;
        if (!scope.hasEdges()) {
            return Collections.emptyIterator();
        }
        EdgeSelection selection = new EdgeSelection(
                direction, Stream.of(labels).map(String::valueOf).toList());
        EdgeCursor edges = graph.reader()
                .edges(ref, selection.side(), selection.tokens(graph.store().types()));
        LongPredicate legal = scope.edgeFilters().stream()
                .map(filter -> filter.edgesOf(ref))
                .reduce(edge -> true, LongPredicate::and);
        RefCursor shown = new RefCursor() {
            @Override
            public boolean next() {
                while (edges.next()) {
                    if (legal.test(edges.ref())
                            && (!scope.closed() || scope.vertices().get((int) edges.neighbour()))) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public long ref() {
                return edges.ref();
            }
        };
        return new CursorIterator<>(shown, () -> element.apply(edges));
    }

    @Override
    public Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
        throw Vertex.Exceptions.edgeAdditionsNotSupported();
    }

    @Override
    public void remove() {
        throw Vertex.Exceptions.vertexRemovalNotSupported();
    }

    @Override
    public String toString() {
        return StringFactory.vertexString(this);
    }
}
