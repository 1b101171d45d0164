package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** One value of a vertex's key. Its id and value never change; its meta-properties are those that the caller sees. */
final class CatenaVertexProperty<V> implements VertexProperty<V> {
    private final CatenaVertex vertex;
    private final int key;
    private final VertexValue read;
    private final long readIn;

    CatenaVertexProperty(CatenaVertex vertex, int key, VertexValue read, long snapshot) {
        this.vertex = vertex;
        this.key = key;
        this.read = read;
        this.readIn = snapshot;
    }

    private NameTable keyNames() {
        return vertex.access.store().keys();
    }

    @Override
    public Object id() {
        return read.id();
    }

    @Override
    public String key() {
        return keyNames().name(key);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The caller names the type, and null is a value if so configured.
    public V value() {
        return (V) read.value();
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public Vertex element() {
        return vertex;
    }

    @Override
    public <U> Iterator<Property<U>> properties(String... keys) {
        Map<Integer, @Nullable Object> meta = meta(vertex.access.transaction());
        if (meta.isEmpty()) {
            return Collections.emptyIterator();
        }
        List<Property<U>> properties = new ArrayList<>(meta.size());
        meta.forEach((token, value) -> {
            String name = keyNames().name(token);
            if (ElementHelper.keyExists(name, keys)) {
                properties.add(new CatenaProperty<>(this, name, value));
            }
        });
        return properties.iterator();
    }

    private Map<Integer, @Nullable Object> meta(Transaction transaction) {
        if (CatenaElement.stillSees(transaction, readIn)) {
            transaction.noteValue(Kind.VERTEX, vertex.ref(transaction), key);
            return read.meta();
        }
        return VertexValues.alone(transaction, () -> {
            long ref = vertex.ref(transaction);
            int place = placeIn(transaction, ref);
            return place < 0 ? Map.of() : transaction.valueAt(ref, key, place).meta();
        });
    }

    private int placeIn(Transaction transaction, long ref) {
        return ref == NONE ? -1 : transaction.placeOfId(ref, key, id());
    }

    @Override
    public <U> Property<U> property(String metaKey, U value) {
        Object[] keyValue = {metaKey, value};
        ElementHelper.validateProperty(metaKey, value);
        if (!edit(before -> VertexValues.withMeta(vertex.access, before, keyValue))) {
            throw CatenaElement.gone("vertex property", id());
        }
        return vertex.access.features().removes(value) ? Property.empty() : new CatenaProperty<>(this, metaKey, value);
    }

    void removeProperty(String metaKey) {
        edit(before -> {
            Map<Integer, @Nullable Object> meta = new LinkedHashMap<>(before.meta());
            meta.remove(keyNames().find(metaKey));
            return new VertexValue(before.id(), before.value(), meta);
        });
    }

    @Override
    public void remove() {
        edit(before -> null);
    }

    /** Replaces this value with what a function makes of it, or with nothing. Returns false if it is no longer there. */
    private boolean edit(Function<VertexValue, @Nullable VertexValue> change) {
        Transaction transaction = vertex.access.writing();
        return VertexValues.alone(transaction, () -> {
            long ref = vertex.ref(transaction);
            int place = placeIn(transaction, ref);
            if (place >= 0) {
                transaction.replaceValue(ref, key, place, change.apply(transaction.valueAt(ref, key, place)));
            }
            return place >= 0;
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public int hashCode() {
        return id().hashCode();
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
