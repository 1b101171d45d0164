package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.internal.apoc.Expansion.Step;
import dev.catena.cypher.internal.apoc.Expansion.Uniqueness;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** {@code apoc.path}. */
final class PathFamily {
    private PathFamily() {}

    static void addTo(Registry registry) {
        String configured = "(startNode :: ANY?, config :: MAP) :: ";
        registry.procedure(
                "apoc.path.expand(startNode :: ANY?, relFilter :: STRING?, labelFilter :: STRING?, minDepth :: INTEGER, maxDepth :: INTEGER) :: (path :: PATH)",
                READ,
                call -> {
                    Config config = new Config(Rows.row(
                            "relationshipFilter",
                            call.orNull(1),
                            "labelFilter",
                            call.orNull(2),
                            "minLevel",
                            call.get(3),
                            "maxLevel",
                            call.get(4)));
                    return Rows.column(
                            "path",
                            search(call, config, Uniqueness.RELATIONSHIP_PATH).map(step -> path(call, step)));
                });
        registry.procedure(
                "apoc.path.expandConfig" + configured + "(path :: PATH)",
                READ,
                call -> rows(
                        call,
                        "path",
                        search(call, config(call), uniqueness(config(call))).map(step -> path(call, step))));
        registry.procedure(
                "apoc.path.spanningTree" + configured + "(path :: PATH)",
                READ,
                call -> rows(call, "path", reached(call).map(step -> path(call, step))));
        registry.procedure(
                "apoc.path.subgraphNodes" + configured + "(node :: NODE)",
                READ,
                call -> rows(call, "node", reached(call).map(step -> Elements.at(call, Kind.VERTEX, step.node()))));
        registry.procedure(
                "apoc.path.subgraphAll" + configured + "(nodes :: LIST<NODE>, relationships :: LIST<RELATIONSHIP>)",
                READ,
                PathFamily::subgraph);
        registry.function(
                "apoc.path.elements(path :: PATH) :: LIST<ANY>", PURE, call -> ((Path) call.get(0)).objects());
    }

    private static Config config(Call call) {
        return new Config(call.map(1));
    }

    private static Uniqueness uniqueness(Config config) {
        String name = config.text("uniqueness", "RELATIONSHIP_PATH");
        return Stream.of(Uniqueness.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        Errors.argument("uniqueness is one of " + List.of(Uniqueness.values()) + ", not " + name));
    }

    private static Stream<Step> search(Call call, Config config, Uniqueness uniqueness) {
        long limit = config.integer("limit", -1);
        return StreamSupport.stream(new Expansion(call, config, uniqueness), false)
                .limit(limit < 0 ? Long.MAX_VALUE : limit);
    }

    private static Stream<Step> reached(Call call) {
        if (config(call).integer("minLevel", 0) > 1) {
            throw Errors.argument("minLevel must be 0 or 1 where each node is reached only once");
        }
        return search(call, config(call), Uniqueness.NODE_GLOBAL);
    }

    private static Stream<Map<String, @Nullable Object>> rows(Call call, String column, Stream<?> values) {
        Iterator<?> found = values.iterator();
        return !found.hasNext() && config(call).flag("optional", false)
                ? Rows.one(column, null)
                : Rows.column(column, IteratorUtils.stream(found));
    }

    private static Path path(Call call, Step last) {
        Deque<Element> elements = new ArrayDeque<>();
        for (Step step = last; step != null; step = step.before()) {
            elements.addFirst(Elements.at(call, Kind.VERTEX, step.node()));
            if (step.depth() > 0) {
                elements.addFirst(Elements.at(call, Kind.EDGE, step.edge()));
            }
        }
        return Entities.path(List.copyOf(elements));
    }

    /** The nodes reached, and every relationship among them, of whatever type. */
    private static Stream<Map<String, @Nullable Object>> subgraph(Call call) {
        GraphView view = Elements.access(call).transaction();
        Set<Long> nodes = reached(call).map(Step::node).collect(Collectors.toCollection(LinkedHashSet::new));
        List<Element> relationships = new ArrayList<>();
        for (long node : nodes) {
            // A hub is asked about each other node, rather than read.
            boolean hub = view.expansionCost(node, Side.OUT, GraphView.ALL_TYPES) > 8L * nodes.size();
            for (long other : hub ? nodes : Set.of(GraphView.NONE)) {
                EdgeCursor edges = hub
                        ? view.edgesBetween(node, Side.OUT, GraphView.ALL_TYPES, other)
                        : view.edges(node, Side.OUT, GraphView.ALL_TYPES);
                while (edges.next()) {
                    call.checkCancelled();
                    if (nodes.contains(edges.neighbour())) {
                        call.reserve(2L * HeapSize.ENTRY_BYTES);
                        relationships.add(Elements.at(call, Kind.EDGE, edges.ref()));
                    }
                }
            }
        }
        return Rows.one(
                "nodes",
                nodes.stream().map(node -> Elements.at(call, Kind.VERTEX, node)).toList(),
                "relationships",
                relationships);
    }
}
