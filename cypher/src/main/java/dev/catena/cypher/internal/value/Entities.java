package dev.catena.cypher.internal.value;

import dev.catena.cypher.CypherException;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Labels;
import dev.catena.internal.structure.StoreGraph;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Reads nodes and relationships in the calling thread's transaction. One that is detached, as a driver's parameter is,
 * answers from what it carries.
 */
public final class Entities {
    private Entities() {}

    /** Null if there is no such property, and a list if a vertex has several values for the key. */
    public static @Nullable Object property(Element element, String key) {
        if (!(element.graph() instanceof StoreGraph graph)) {
            return carried(element, key);
        }
        GraphAccess access = GraphAccess.of(graph);
        Transaction transaction = access.transaction();
        return read(
                transaction,
                kindOf(element),
                refOf(access, transaction, element),
                access.store().keys().find(key));
    }

    /** A null that Gremlin stored is left out, since Cypher takes it for no property. */
    public static Map<String, Object> properties(Element element) {
        Map<String, Object> properties = new LinkedHashMap<>();
        if (!(element.graph() instanceof StoreGraph graph)) {
            element.keys().forEach(key -> properties.computeIfAbsent(key, absent -> carried(element, key)));
            return properties;
        }
        GraphAccess access = GraphAccess.of(graph);
        Transaction transaction = access.transaction();
        long ref = refOf(access, transaction, element);
        for (int key : transaction.keys(kindOf(element), ref)) {
            Object value = read(transaction, kindOf(element), ref, key);
            if (value != null) {
                properties.put(access.store().keys().name(key), value);
            }
        }
        return properties;
    }

    /** The entries of a map, or the properties of a node or a relationship. */
    public static Map<?, ?> entriesOf(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        } else if (value instanceof Element element) {
            return properties(element);
        }
        throw Errors.mismatch("MAP", value);
    }

    public static List<String> labels(Vertex node) {
        if (!(node.graph() instanceof StoreGraph graph)) {
            return Labels.split(node.label());
        }
        GraphAccess access = GraphAccess.of(graph);
        Transaction transaction = access.transaction();
        return access.labels().of(transaction, refOf(access, transaction, node));
    }

    /** @param alternating a node, and then a relationship and a node for each hop */
    public static Path path(List<?> alternating) {
        Path path = MutablePath.make();
        for (Object element : alternating) {
            path = path.extend(element, Set.of());
        }
        return path;
    }

    /** Whether one of Gremlin's paths has the shape of Cypher's. */
    static boolean alternates(Path path) {
        List<Object> objects = path.objects();
        return objects.size() % 2 == 1
                && IntStream.range(0, objects.size())
                        .allMatch(index -> (index % 2 == 0 ? Vertex.class : Edge.class).isInstance(objects.get(index)));
    }

    private static @Nullable Object read(Transaction transaction, Kind kind, long ref, int key) {
        Object value = transaction.value(kind, ref, key);
        if (value == GraphView.SEVERAL) {
            return Values.fromJava(transaction.values(ref, key).stream()
                    .map(VertexValue::value)
                    .toList());
        }
        return value == GraphView.ABSENT ? null : Values.fromJava(value);
    }

    private static @Nullable Object carried(Element element, String key) {
        List<Object> values = new ArrayList<>();
        element.values(key).forEachRemaining(values::add);
        return values.isEmpty() ? null : Values.fromJava(values.size() == 1 ? values.get(0) : values);
    }

    /** @throws dev.catena.cypher.CypherException if it has been deleted */
    public static long refOf(GraphAccess access, Transaction transaction, Element element) {
        long ref = access.refOf(transaction, kindOf(element), element);
        if (ref == GraphView.NONE) {
            throw deleted(element);
        }
        return ref;
    }

    /** Reads a relationship's type or an end. They outlast it, unless it was never committed and went with its node. */
    public static <T> T describe(Edge relationship, Function<Edge, T> part) {
        try {
            return part.apply(relationship);
        } catch (ElementRemovedException gone) {
            throw deleted(relationship);
        }
    }

    private static CypherException deleted(Element element) {
        return Errors.of(
                CypherException.Type.ENTITY_NOT_FOUND,
                "DeletedEntityAccess",
                "The " + (element instanceof Vertex ? "node" : "relationship") + " with id " + element.id()
                        + " has been deleted");
    }

    private static Kind kindOf(Element element) {
        return element instanceof Vertex ? Kind.VERTEX : Kind.EDGE;
    }
}
