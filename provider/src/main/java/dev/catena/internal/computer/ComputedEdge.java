package dev.catena.internal.computer;

import dev.catena.internal.structure.CatenaProperty;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** A stored edge, read only. */
final class ComputedEdge extends ComputedElement implements Edge {
    final long ref;

    ComputedEdge(ComputedGraph graph, long ref) {
        super(graph);
        this.ref = ref;
    }

    @Override
    Object readId() {
        return graph.reader().id(Kind.EDGE, ref);
    }

    @Override
    public String label() {
        return graph.store().types().name(graph.reader().type(ref));
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        Vertex source = graph.vertex(graph.reader().source(ref));
        Vertex target = graph.vertex(graph.reader().target(ref));
        return direction == Direction.BOTH
                ? IteratorUtils.of(source, target)
                : IteratorUtils.of(direction == Direction.OUT ? source : target);
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        List<Property<V>> properties = new ArrayList<>(2);
        for (int token : graph.reader().keys(Kind.EDGE, ref)) {
            String key = graph.store().keys().name(token);
            if (ElementHelper.keyExists(key, keys)) {
                properties.add(new CatenaProperty<>(this, key, graph.reader().value(Kind.EDGE, ref, token)));
            }
        }
        return properties.iterator();
    }

    @Override
    public <V> Property<V> property(String key, V value) {
        throw Element.Exceptions.propertyAdditionNotSupported();
    }

    @Override
    public void remove() {
        throw Edge.Exceptions.edgeRemovalNotSupported();
    }

    @Override
    public String toString() {
        return StringFactory.edgeString(this);
    }
}
