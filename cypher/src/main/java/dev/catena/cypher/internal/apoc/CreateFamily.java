package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.READ;
import static dev.catena.cypher.plugin.Mode.WRITE;

import dev.catena.cypher.internal.run.Writer;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.storage.internal.Kind;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** {@code apoc.create}: writes whose labels, types and keys are values. */
final class CreateFamily {
    private CreateFamily() {}

    static void addTo(Registry registry) {
        registry.function(
                "apoc.create.uuid() :: STRING", READ, call -> UUID.randomUUID().toString());
        registry.procedure(
                "apoc.create.node(labels :: LIST<STRING>, props :: MAP?) :: (node :: NODE)",
                WRITE,
                call -> Rows.one("node", node(call, call.orNull(1))));
        registry.procedure(
                "apoc.create.nodes(labels :: LIST<STRING>, props :: LIST<MAP>) :: (node :: NODE)",
                WRITE,
                call -> Rows.column("node", call.list(1).stream().map(properties -> node(call, properties))));
        registry.procedure(
                "apoc.create.relationship(from :: NODE, relType :: STRING, props :: MAP?, to :: NODE) :: (rel :: RELATIONSHIP)",
                WRITE,
                call -> {
                    Writer writer = Elements.writer(call);
                    long ref = writer.createRelationship(
                            writer.refOf(Kind.VERTEX, call.get(0)),
                            writer.typeToken(call.string(1)),
                            writer.refOf(Kind.VERTEX, call.get(3)));
                    return Rows.one("rel", filled(call, Kind.EDGE, ref, call.orNull(2)));
                });
        addLabelEdits(registry);
        addPropertyEdits(registry, Kind.VERTEX, "");
        addPropertyEdits(registry, Kind.EDGE, "Rel");
    }

    private static void addLabelEdits(Registry registry) {
        String labels = ", labels :: LIST<STRING>";
        edit(
                registry,
                Kind.VERTEX,
                "addLabels",
                labels,
                (call, node) -> Elements.writer(call).relabel(node, Names.all(call.list(1)), true));
        edit(
                registry,
                Kind.VERTEX,
                "removeLabels",
                labels,
                (call, node) -> Elements.writer(call).relabel(node, Names.all(call.list(1)), false));
        edit(registry, Kind.VERTEX, "setLabels", labels, (call, node) -> {
            Elements.writer(call)
                    .relabel(
                            node,
                            Entities.labels((Vertex) node).stream()
                                    .filter(label -> !call.list(1).contains(label))
                                    .toList(),
                            false);
            Elements.writer(call).relabel(node, Names.all(call.list(1)), true);
        });
    }

    private static void addPropertyEdits(Registry registry, Kind kind, String infix) {
        edit(
                registry,
                kind,
                "set" + infix + "Property",
                ", key :: STRING, value :: ANY?",
                (call, element) -> Elements.writer(call).setProperty(element, call.get(1), call.orNull(2)));
        edit(
                registry,
                kind,
                "set" + infix + "Properties",
                ", keys :: LIST<STRING>, values :: LIST<ANY>",
                (call, element) -> {
                    for (int index = 0; index < call.list(1).size(); index++) {
                        Elements.writer(call)
                                .setProperty(
                                        element,
                                        call.list(1).get(index),
                                        index < call.list(2).size()
                                                ? call.list(2).get(index)
                                                : null);
                    }
                });
        edit(
                registry,
                kind,
                "remove" + infix + "Properties",
                ", keys :: LIST<STRING>",
                (call, element) ->
                        call.list(1).forEach(key -> Elements.writer(call).setProperty(element, key, null)));
    }

    /** A procedure that changes each of the elements in its first argument, and yields it. */
    private static void edit(
            Registry registry, Kind kind, String name, String arguments, BiConsumer<Call, Element> change) {
        String column = kind == Kind.VERTEX ? "node" : "rel";
        String result = "(" + column + (kind == Kind.VERTEX ? " :: NODE)" : " :: RELATIONSHIP)");
        registry.procedure(
                "apoc.create." + name + "(" + column + "s :: ANY?" + arguments + ") :: " + result,
                WRITE,
                call -> Elements.find(call, kind, call.orNull(0)).map(element -> {
                    change.accept(call, element);
                    return Rows.row(column, element);
                }));
    }

    private static Element node(Call call, @Nullable Object properties) {
        Writer writer = Elements.writer(call);
        return filled(
                call,
                Kind.VERTEX,
                writer.createNode(writer.labelTokens(
                        Names.all(call.list(0)).stream().distinct().toList())),
                properties);
    }

    private static Element filled(Call call, Kind kind, long ref, @Nullable Object properties) {
        Element element = Elements.at(call, kind, ref);
        if (properties != null) {
            Elements.writer(call).setProperties(element, properties, false);
        }
        return element;
    }
}
