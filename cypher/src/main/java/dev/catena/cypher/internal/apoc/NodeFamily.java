package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** {@code apoc.node}, {@code apoc.nodes} and {@code apoc.any}. Degrees are the stored ones. */
final class NodeFamily {
    private NodeFamily() {}

    static void addTo(Registry registry) {
        String filtered = "(node :: NODE, relTypes = '' :: STRING) :: ";
        registry.function("apoc.node.degree" + filtered + "INTEGER", READ, call -> degree(call, call.string(1)));
        registry.function(
                "apoc.node.degree.in" + filtered + "INTEGER", READ, call -> degree(call, "<" + call.string(1)));
        registry.function(
                "apoc.node.degree.out" + filtered + "INTEGER", READ, call -> degree(call, call.string(1) + ">"));
        registry.function(
                "apoc.node.relationship.exists" + filtered + "BOOLEAN", READ, call -> degree(call, call.string(1)) > 0);
        registry.function("apoc.node.relationship.types" + filtered + "LIST<STRING>", READ, NodeFamily::types);
        registry.function(
                "apoc.node.labels(node :: NODE) :: LIST<STRING>", READ, call -> Entities.labels(call.node(0)));
        registry.function(
                "apoc.label.exists(node :: ANY, label :: STRING) :: BOOLEAN",
                READ,
                call -> call.get(0) instanceof Vertex node
                        ? Entities.labels(node).contains(call.string(1))
                        : call.get(0) instanceof Edge edge && edge.label().equals(call.string(1)));
        registry.function(
                "apoc.nodes.connected(startNode :: NODE, endNode :: NODE, types = '' :: STRING) :: BOOLEAN",
                READ,
                call -> Stream.of(Side.OUT, Side.IN).anyMatch(side -> {
                    int[] types = filter(call, call.string(2)).on(side);
                    return types != null
                            && Elements.access(call)
                                    .transaction()
                                    .edgesBetween(ref(call, 0), side, types, ref(call, 1))
                                    .next();
                }));
        registry.procedure(
                "apoc.nodes.get(nodes :: ANY?) :: (node :: NODE)",
                READ,
                call -> Rows.column("node", Elements.find(call, Kind.VERTEX, call.orNull(0))));
        registry.function(
                "apoc.any.property(object :: ANY, key :: STRING) :: ANY",
                PURE,
                call -> hasEntries(call.get(0)) ? Operators.property(call.get(0), call.string(1)) : null);
        registry.function("apoc.any.properties(object :: ANY, keys = null :: LIST<STRING>) :: MAP", PURE, call -> {
            if (!hasEntries(call.get(0))) {
                return null;
            }
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>(Entities.entriesOf(call.get(0)));
            if (call.orNull(1) != null) {
                entries.keySet().retainAll(new HashSet<>(call.list(1)));
            }
            return entries;
        });
    }

    private static boolean hasEntries(Object value) {
        return value instanceof Map || value instanceof Element;
    }

    private static long ref(Call call, int index) {
        return Entities.refOf(Elements.access(call), Elements.access(call).transaction(), call.node(index));
    }

    private static RelationshipFilter filter(Call call, String text) {
        return RelationshipFilter.parse(text, Elements.access(call).store().types());
    }

    private static long degree(Call call, String filter) {
        return filter(call, filter).degree(Elements.access(call).transaction(), ref(call, 0));
    }

    private static List<String> types(Call call) {
        GraphAccess access = Elements.access(call);
        RelationshipFilter filter = filter(call, call.string(1));
        return access.transaction().groups(ref(call, 0)).stream()
                .filter(group -> filter.takes(group.side(), group.type()))
                .map(group -> access.store().types().name(group.type()))
                .distinct()
                .toList();
    }
}
