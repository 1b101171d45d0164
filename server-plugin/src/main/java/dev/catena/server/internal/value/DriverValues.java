package dev.catena.server.internal.value;

import dev.catena.storage.internal.Scalars;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedEdge;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.jspecify.annotations.Nullable;

/**
 * Copies a result into objects that hold nothing of the store, and that TinkerPop's serializers and one driver know.
 *
 * @param withProperties false to send elements as an id and a label
 * @param memory is told what each part will take until it is serialised, and may refuse by throwing
 */
public record DriverValues(ClientTypes types, boolean withProperties, LongConsumer memory) {
    public @Nullable Object convert(@Nullable Object value) {
        memory.accept(AnswerSize.shallow(value));
        if (value instanceof Graph graph && types.reads(graph)) {
            return convertInPlace(graph);
        } else if (value == null || types.reads(value)) {
            return value;
        } else if (value instanceof Traverser<?> traverser) {
            return new DefaultRemoteTraverser<>(convert(traverser.get()), traverser.bulk());
        } else if (value instanceof Vertex vertex) {
            return vertex(vertex);
        } else if (value instanceof Edge edge) {
            return edge(edge);
        } else if (value instanceof VertexProperty<?> property) {
            return vertexProperty(property).setV(reference(property.element())).create();
        } else if (value instanceof Property<?> property) {
            return property(property);
        } else if (value instanceof Path path) {
            Path copy = MutablePath.make();
            path.forEach((object, labels) -> copy.extend(convert(object), labels));
            return copy;
        } else if (value instanceof Map<?, ?> map) {
            return map(map);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return Collections.singletonMap(convert(entry.getKey()), convert(entry.getValue()));
        } else if (value instanceof Collection<?> items) {
            return collection(items);
        }
        return scalar(value);
    }

    private @Nullable Object scalar(Object value) {
        if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        } else if (value instanceof BigDecimal decimal) {
            // As a double where that prints the same number, and else as text, so that no digit is lost.
            double near = decimal.doubleValue();
            boolean same = Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(decimal) == 0;
            return same ? (Object) near : decimal.toString();
        } else if (Scalars.canonical(value) instanceof OffsetDateTime moment && types.reads(moment)) {
            // As the driver's own date, which finds the value again where text would not.
            return moment;
        }
        return convert(Plain.simplify(value));
    }

    @SuppressWarnings("unchecked") // A tree's values are trees, and stay so.
    private Map<?, ?> map(Map<?, ?> map) {
        boolean tree = map instanceof Tree && types == ClientTypes.ALL;
        Map<Object, Object> copy = tree ? (Map<Object, Object>) (Map<?, ?>) new Tree<>() : new LinkedHashMap<>();
        map.forEach((key, value) -> copy.put(convert(key), convert(value)));
        return copy;
    }

    private Collection<?> collection(Collection<?> items) {
        if (items instanceof BulkSet<?> bulked) {
            BulkSet<Object> copy = new BulkSet<>();
            bulked.asBulk().forEach((item, bulk) -> copy.add(convert(item), bulk));
            return copy;
        }
        Collection<Object> copy = items instanceof Set ? new LinkedHashSet<>() : new ArrayList<>(items.size());
        items.forEach(item -> copy.add(convert(item)));
        return copy;
    }

    private DetachedVertex vertex(Vertex vertex) {
        DetachedVertex.Builder copy = identity(vertex);
        for (Property<?> property : properties(vertex)) {
            copy.addProperty(vertexProperty((VertexProperty<?>) property).create());
        }
        return copy.create();
    }

    private DetachedVertex reference(Vertex vertex) {
        return identity(vertex).create();
    }

    private DetachedVertex.Builder identity(Vertex vertex) {
        return DetachedVertex.build().setId(convert(vertex.id())).setLabel(Plain.label(vertex, Vertex.DEFAULT_LABEL));
    }

    private DetachedEdge edge(Edge edge) {
        DetachedEdge.Builder copy = DetachedEdge.build()
                .setId(convert(edge.id()))
                .setLabel(edge.label())
                .setOutV(reference(edge.outVertex()))
                .setInV(reference(edge.inVertex()));
        properties(edge).forEach(property -> copy.addProperty(property(property)));
        return copy.create();
    }

    private DetachedVertexProperty.Builder vertexProperty(VertexProperty<?> property) {
        memory.accept(AnswerSize.shallow(property));
        DetachedVertexProperty.Builder copy = DetachedVertexProperty.build()
                .setId(convert(property.id()))
                .setLabel(property.key())
                .setValue(convert(property.value()));
        properties(property).forEach(meta -> copy.addProperty(property(meta)));
        return copy;
    }

    private Property<?> property(Property<?> property) {
        memory.accept(AnswerSize.shallow(property));
        return new DetachedProperty<>(property.key(), convert(property.value()));
    }

    private List<Property<Object>> properties(Element element) {
        return withProperties ? Plain.properties(element) : List.of();
    }

    /** A graph among results is the copy that subgraph() made for this request. */
    private Graph convertInPlace(Graph subgraph) {
        if (subgraph instanceof TinkerGraph) {
            subgraph.edges().forEachRemaining(this::convertProperties);
            subgraph.vertices().forEachRemaining(this::convertProperties);
        }
        return subgraph;
    }

    private void convertProperties(Element element) {
        AnswerSize.report(element, memory);
        for (Property<Object> property : Plain.properties(element)) {
            Object value = property.value();
            if (value == null || types.reads(value)) {
                continue;
            }
            property.remove();
            if (element instanceof Vertex vertex) {
                vertex.property(VertexProperty.Cardinality.list, property.key(), convert(value));
            } else {
                element.property(property.key(), convert(value));
            }
        }
    }
}
