package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** See {@link CatenaElement}. */
final class CatenaVertex extends CatenaElement implements Vertex {
    /** The label as last seen. It answers only once the vertex is gone, since labels can change. */
    private @Nullable String lastLabel;

    CatenaVertex(GraphAccess access, Transaction transaction, long ref) {
        super(access, transaction, Kind.VERTEX, ref);
    }

    /** A vertex that was just made. */
    CatenaVertex(GraphAccess access, Transaction transaction, long ref, String label) {
        this(access, transaction, ref);
        lastLabel = label;
    }

    CatenaVertex(GraphAccess access, FrozenElement frozen) {
        super(access, frozen);
        lastLabel = frozen.label();
    }

    @Override
    FrozenElement freeze() {
        return freeze(lastLabel, null, null);
    }

    @Override
    Kind kind() {
        return Kind.VERTEX;
    }

    @Override
    void remember(Transaction transaction, long at) {
        lastLabel = access.labels().joined(transaction, at);
    }

    @Override
    public String label() {
        String label = describe(access.labels()::joined);
        if (label != null) {
            lastLabel = label;
        } else if (lastLabel == null) {
            throw gone("vertex", id());
        }
        return lastLabel;
    }

    @Override
    public Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
        return NewElements.edge(this, label, inVertex, keyValues);
    }

    @Override
    public <V> VertexProperty<V> property(String key, V value) {
        return property(access.features().cardinality(), key, value, EMPTY_ARGS);
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, V value, Object... keyValues) {
        return VertexValues.put(this, cardinality, key, value, keyValues);
    }

    @Override
    public <V> Iterator<VertexProperty<V>> properties(String... keys) {
        Transaction transaction = access.transaction();
        long ref = ref(transaction);
        long snapshot = snapshotOf(transaction);
        int[] tokens = keyTokens(transaction, ref, keys);
        List<VertexProperty<V>> properties = new ArrayList<>(tokens.length);
        for (int key : tokens) {
            for (VertexValue value : transaction.values(ref, key)) {
                properties.add(new CatenaVertexProperty<>(this, key, value, snapshot));
            }
        }
        return properties.iterator();
    }

    @Override
    @SuppressWarnings("unchecked") // The caller names the type.
    public <V> Iterator<V> values(String... keys) {
        Object value = keys != null && keys.length == 1 ? stored(keys[0]) : GraphView.SEVERAL;
        if (value == GraphView.SEVERAL) {
            return Vertex.super.values(keys);
        }
        return value == GraphView.ABSENT ? Collections.emptyIterator() : IteratorUtils.of((V) value);
    }

    @Override
    public Iterator<Edge> edges(Direction direction, String... edgeLabels) {
        Transaction transaction = access.transaction();
        EdgeCursor edges = cursor(transaction, direction, edgeLabels);
        return edges == null
                ? Collections.emptyIterator()
                : new CursorIterator<>(edges, () -> access.edge(transaction, edges.ref()));
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction, String... edgeLabels) {
        Transaction transaction = access.transaction();
        EdgeCursor edges = cursor(transaction, direction, edgeLabels);
        return edges == null
                ? Collections.emptyIterator()
                : new CursorIterator<>(edges, () -> access.vertex(transaction, edges.neighbour()));
    }

    private @Nullable EdgeCursor cursor(Transaction transaction, Direction direction, String @Nullable [] edgeLabels) {
        long ref = ref(transaction);
        if (ref == NONE) {
            return null;
        }
        int[] types = GraphView.ALL_TYPES;
        if (edgeLabels != null && edgeLabels.length > 0) {
            NameTable names = access.store().types();
            types = new int[edgeLabels.length];
            for (int i = 0; i < types.length; i++) {
                types[i] = edgeLabels[i] == null ? NameTable.UNKNOWN : names.find(edgeLabels[i]);
            }
        }
        Side side = direction == Direction.OUT ? Side.OUT : direction == Direction.IN ? Side.IN : Side.BOTH;
        return transaction.edges(ref, side, types);
    }

    @Override
    public String toString() {
        return StringFactory.vertexString(this);
    }
}
