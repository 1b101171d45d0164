package dev.catena.internal.structure;

import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A property of an edge, or a meta-property, with the value that it had when read. */
public final class CatenaProperty<V> implements Property<V> {
    private final Element owner;
    private final String key;
    private final @Nullable Object value;

    public CatenaProperty(Element owner, String key, @Nullable Object value) {
        this.owner = owner;
        this.key = key;
        this.value = value;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The caller names the type, and null is a value if so configured.
    public V value() {
        return (V) value;
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public Element element() {
        return owner;
    }

    @Override
    public void remove() {
        if (owner instanceof CatenaEdge edge) {
            edge.removeProperty(key);
        } else if (owner instanceof CatenaVertexProperty<?> property) {
            property.removeProperty(key);
        } else {
            // A graph computer's job only reads.
            throw Property.Exceptions.propertyRemovalNotSupported();
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Property<?> property
                && property.isPresent()
                && key.equals(property.key())
                && Objects.equals(value, property.value());
    }

    @Override
    public int hashCode() {
        return ElementHelper.hashCode(this);
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
