package dev.catena.internal.computer;

import dev.catena.internal.structure.CatenaProperty;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A stored or computed value of a vertex. Only those of compute keys can change. */
final class ComputedVertexProperty<V> extends ComputedElement implements VertexProperty<V> {
    private final ComputedVertex vertex;
    private final String key;
    private Entry entry;

    ComputedVertexProperty(ComputedVertex vertex, String key, Entry entry) {
        super(vertex.graph);
        this.vertex = vertex;
        this.key = key;
        this.entry = entry;
    }

    @Override
    Object readId() {
        Object id = entry.id();
        return id != null ? id : key + "@" + vertex.id();
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The caller names the type, and null is a value.
    public V value() {
        return (V) entry.value();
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
    public <U> Property<U> property(String metaKey, U value) {
        Map<String, @Nullable Object> meta = new LinkedHashMap<>(entry.meta());
        meta.put(metaKey, value);
        Entry changed = new Entry(entry.id(), entry.value(), meta);
        vertex.setEntries(
                key,
                vertex.entries(key).stream()
                        .map(other -> isThis(other) ? changed : other)
                        .toList());
        entry = changed;
        return new CatenaProperty<>(this, metaKey, value);
    }

    private boolean isThis(Entry other) {
        return Objects.equals(other.id(), entry.id());
    }

    @Override
    public <U> Iterator<Property<U>> properties(String... keys) {
        return entry.meta().entrySet().stream()
                .filter(meta -> ElementHelper.keyExists(meta.getKey(), keys))
                .<Property<U>>map(meta -> new CatenaProperty<>(this, meta.getKey(), meta.getValue()))
                .iterator();
    }

    @Override
    public void remove() {
        vertex.setEntries(
                key,
                vertex.entries(key).stream().filter(other -> !isThis(other)).toList());
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
