package dev.catena.internal.hub;

import dev.catena.internal.structure.SimpleService;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** {@link Hubs} as {@code call()} services: their names, their parameters and the shape of their results. */
public final class HubServices {
    private static final int DEFAULT_PAGE_EDGES = 100;
    private static final int DEFAULT_HUBS = 100;

    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("limit", "The most results to give; by default 100"),
            Map.entry("vertex", "A vertex or its id; by default the incoming one"),
            Map.entry("from", "The first vertex or its id; by default the incoming one"),
            Map.entry("to", "The second vertex or its id"),
            Map.entry("direction", "OUT, IN or BOTH (the default), as seen from the first vertex"),
            Map.entry("types", "An edge label or a list of them; by default all"),
            Map.entry("cursor", "The cursor of the page before"),
            Map.entry("threshold", "The least degree; by default any dense vertex"),
            Map.entry("label", "A label that the vertices must have"),
            Map.entry("weight", "The edge property to add up; by default each edge counts 1"),
            Map.entry("maxHops", "The most edges that the path may have; not together with weight"));

    private HubServices() {}

    /** The graph is not touched until a service is called. */
    public static List<SimpleService> all(Graph graph) {
        return List.of(
                service(graph, "catena.degree", List.of("degree"), HubServices::degree, "vertex", "direction", "types"),
                service(
                        graph,
                        "catena.connected",
                        List.of("relationship"),
                        HubServices::connected,
                        "from",
                        "to",
                        "direction",
                        "types"),
                service(
                        graph,
                        "catena.relationships",
                        List.of("relationships", "cursor"),
                        HubServices::page,
                        "vertex",
                        "direction",
                        "types",
                        "limit",
                        "cursor"),
                service(
                        graph,
                        "catena.dense.analyze",
                        List.of("vertex", "label", "degree", "outDegree", "inDegree"),
                        HubServices::analyze,
                        "threshold",
                        "label",
                        "limit"),
                service(
                        graph,
                        "catena.dense.status",
                        List.of("vertex", "dense", "degree", "groups"),
                        HubServices::status,
                        "vertex"),
                service(
                        graph,
                        "catena.shortestPath",
                        List.of("path", "hops", "cost"),
                        HubServices::path,
                        "from",
                        "to",
                        "direction",
                        "types",
                        "weight",
                        "maxHops"));
    }

    private static SimpleService service(
            Graph graph,
            String name,
            List<String> outputs,
            BiFunction<Hubs, HubArguments, Iterator<?>> work,
            String... parameters) {
        Map<String, String> described = new LinkedHashMap<>();
        for (String parameter : parameters) {
            described.put(parameter, Objects.requireNonNull(PARAMETERS.get(parameter)));
        }
        return HubArguments.service(name, described, outputs, arguments -> work.apply(new Hubs(graph), arguments));
    }

    private static Iterator<?> degree(Hubs hubs, HubArguments arguments) {
        return List.of(hubs.degree(arguments.firstVertex("vertex"), arguments.selection()))
                .iterator();
    }

    private static Iterator<?> connected(Hubs hubs, HubArguments arguments) {
        return hubs.connected(arguments.firstVertex("from"), arguments.vertex("to"), arguments.selection());
    }

    private static Iterator<?> page(Hubs hubs, HubArguments arguments) {
        Hubs.Page page = hubs.relationships(
                arguments.firstVertex("vertex"),
                arguments.selection(),
                arguments.smallNumber("limit", DEFAULT_PAGE_EDGES),
                arguments.text("cursor"));
        return List.of(map("relationships", page.edges(), "cursor", page.cursor()))
                .iterator();
    }

    private static Iterator<?> analyze(Hubs hubs, HubArguments arguments) {
        return hubs
                .analyze(
                        arguments.number("threshold", 0),
                        arguments.text("label"),
                        arguments.smallNumber("limit", DEFAULT_HUBS))
                .stream()
                .map(hub -> map(
                        "vertex", hub.vertex(),
                        "label", hub.vertex().label(),
                        "degree", hub.degree(),
                        "outDegree", hub.outDegree(),
                        "inDegree", hub.inDegree()))
                .iterator();
    }

    private static Iterator<?> status(Hubs hubs, HubArguments arguments) {
        Hubs.Status status = hubs.status(arguments.firstVertex("vertex"));
        List<Map<String, @Nullable Object>> groups = status.groups().stream()
                .map(group -> map(
                        "type", group.type(),
                        "direction", group.direction().name(),
                        "degree", group.degree(),
                        "layout", status.dense() ? "group" : "chain"))
                .toList();
        return List.of(map(
                        "vertex",
                        status.vertex(),
                        "dense",
                        status.dense(),
                        "degree",
                        status.degree(),
                        "groups",
                        groups))
                .iterator();
    }

    private static Iterator<?> path(Hubs hubs, HubArguments arguments) {
        Object from = arguments.firstVertex("from");
        Object to = arguments.vertex("to");
        String weight = arguments.text("weight");
        if (weight != null && arguments.has("maxHops")) {
            throw new IllegalArgumentException("It takes 'weight' or 'maxHops', but not both");
        }
        Optional<Hubs.FoundPath> found = weight == null
                ? hubs.shortestPath(
                        from, to, arguments.selection(), arguments.smallNumber("maxHops", Integer.MAX_VALUE))
                : hubs.lightestPath(from, to, arguments.selection(), weight);
        return found.stream()
                .map(path ->
                        map("path", asPath(path), "hops", (long) path.edges().size(), "cost", path.cost()))
                .iterator();
    }

    private static Path asPath(Hubs.FoundPath found) {
        Path path = MutablePath.make().extend(found.vertices().get(0), Set.of());
        for (int i = 0; i < found.edges().size(); i++) {
            path = path.extend(found.edges().get(i), Set.of())
                    .extend(found.vertices().get(i + 1), Set.of());
        }
        return path;
    }

    private static Map<String, @Nullable Object> map(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            map.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return map;
    }
}
