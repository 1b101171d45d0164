package dev.catena.internal.metering;

import dev.catena.engine.internal.memory.HeapSize;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedElement;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of TinkerPop's values. Traversers, paths and the state of steps are measured through their fields, so that
 * no step needs code of its own. The walk stops at other steps and at the store.
 */
public final class GremlinLayout implements HeapSize.Layout {
    public static final GremlinLayout INSTANCE = new GremlinLayout();

    private static final String TINKERPOP = "org.apache.tinkerpop.gremlin.";
    private static final int ELEMENT_BYTES = 40 + 4 * HeapSize.REFERENCE_BYTES;
    private static final int PROPERTY_BYTES = 96 + ELEMENT_BYTES;

    /** An element of a TinkerGraph has tables of its own, and a place in those of its graph and its neighbours. */
    private static final int COPIED_ELEMENT_BYTES = 512;

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return Shape.of(type);
        }
    };

    private enum Kind {
        OUTSIDE,
        ELEMENT,
        DETACHED,
        PROPERTY,
        SUBGRAPH,
        FIELDS,
        OTHER
    }

    /** What is known of a class. Asking it here spares each object a series of failing tests for interfaces. */
    private record Shape(Kind kind, int ownBytes, List<Field> references) {
        static Shape of(Class<?> type) {
            List<Field> references = new ArrayList<>();
            int bytes = HeapSize.OBJECT_BYTES;
            for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                for (Field field : isTinkerPops(owner) ? owner.getDeclaredFields() : new Field[0]) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        bytes += field.getType().isPrimitive() ? Long.BYTES : HeapSize.REFERENCE_BYTES;
                        if (!field.getType().isPrimitive() && field.trySetAccessible()) {
                            references.add(field);
                        }
                    }
                }
            }
            return new Shape(kindOf(type), bytes, references);
        }

        private static Kind kindOf(Class<?> type) {
            for (Class<?> outside :
                    List.of(Step.class, Traversal.class, TraversalSideEffects.class, TraversalSource.class)) {
                if (outside.isAssignableFrom(type)) {
                    return Kind.OUTSIDE;
                }
            }
            if (Graph.class.isAssignableFrom(type)) {
                return type.getName().startsWith(TINKERPOP + "tinkergraph.") ? Kind.SUBGRAPH : Kind.OUTSIDE;
            } else if (Property.class.isAssignableFrom(type)) {
                return Kind.PROPERTY;
            } else if (Element.class.isAssignableFrom(type)) {
                return DetachedElement.class.isAssignableFrom(type) ? Kind.DETACHED : Kind.ELEMENT;
            }
            boolean queue = TraverserSet.class.isAssignableFrom(type) && type != InputTap.class;
            return (queue || isTinkerPops(type)) && !Map.class.isAssignableFrom(type) ? Kind.FIELDS : Kind.OTHER;
        }

        private static boolean isTinkerPops(Class<?> type) {
            return type.getName().startsWith(TINKERPOP) || type.getName().startsWith("org.javatuples.");
        }
    }

    private GremlinLayout() {}

    /** An estimate for one value, such as a result that is being buffered. */
    public static long sizeOf(@Nullable Object value) {
        return new HeapSize(INSTANCE, true).of(value);
    }

    @Override
    public long flatSize(Object value) {
        return switch (SHAPES.get(value.getClass()).kind) {
            case OUTSIDE -> 0;
            case ELEMENT ->
                ELEMENT_BYTES + (((Element) value).id() instanceof String id ? HeapSize.STRING_BYTES + id.length() : 0);
            default -> UNKNOWN;
        };
    }

    @Override
    public long deepSize(Object value, HeapSize parts) {
        return switch (SHAPES.get(value.getClass()).kind) {
            case PROPERTY -> {
                Property<?> property = (Property<?>) value;
                yield PROPERTY_BYTES + (property.isPresent() ? parts.of(property.value()) : 0);
            }
            case DETACHED -> copied((Element) value, parts);
            case SUBGRAPH ->
                parts.sum(((Graph) value).vertices(), vertex -> copied(vertex, parts))
                        + parts.sum(((Graph) value).edges(), edge -> copied(edge, parts));
            case FIELDS -> fieldsOf(value, parts);
            default -> value instanceof InputTap tap ? tap.size(parts) : UNKNOWN;
        };
    }

    /** An object and all that TinkerPop's classes give it. */
    static long fieldsOf(Object value, HeapSize parts) {
        Shape shape = SHAPES.get(value.getClass());
        long size = shape.ownBytes;
        try {
            for (Field field : shape.references) {
                size += parts.of(field.get(value));
            }
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
        return size;
    }

    private static long copied(Element element, HeapSize parts) {
        return COPIED_ELEMENT_BYTES + parts.sum(element.properties(), parts::of);
    }
}
