package dev.catena.server.internal.route;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.hub.Hubs;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.JsonBody;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.storage.internal.NameTable;
import io.netty.handler.codec.http.HttpMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A node and what is next to it, found by id or by label and key. No route's cost grows with a hub's degree. */
record NodeRoutes(Service service) {
    private static final String NODE = "/db/{graph}/node/";
    private static final int DEFAULT_PAGE_ITEMS = 100;
    private static final int MAX_PAGE_ITEMS = 10_000;

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        // "User/degree" could be the degree of the id "User", or the user called "degree". A label wins.
        add(routes, "{id}", "{id2}", variables -> !isLabel(variables));
        add(routes, "{type}/{key}", "{type2}/{key2}", variables -> true);
        return routes;
    }

    private void add(List<Route> routes, String first, String second, Predicate<Map<String, String>> preferred) {
        Map<String, Consumer<Exchange>> handlers = new LinkedHashMap<>();
        handlers.put(NODE + first, exchange -> one(exchange, (graph, node) -> node));
        for (String options : List.of("", "/{direction}", "/{direction}/{types}")) {
            handlers.put(NODE + first + "/degree" + options, this::degree);
            handlers.put(NODE + first + "/neighbors" + options, this::neighbours);
            handlers.put(NODE + first + "/relationships" + options, this::relationships);
            handlers.put(NODE + first + "/connected/" + second + options, this::connected);
        }
        handlers.forEach((path, handler) ->
                routes.add(new Route(HttpMethod.GET, path, Route.Access.SIGNED_IN, preferred, handler)));
    }

    private boolean isLabel(Map<String, String> variables) {
        return service.graphs().all().stream()
                .filter(graph -> graph.name().equals(variables.get("graph")))
                .anyMatch(graph ->
                        graph.access().store().labels().find(variables.getOrDefault("id", "")) != NameTable.UNKNOWN);
    }

    private void degree(Exchange exchange) {
        EdgeSelection selection = selection(exchange);
        one(exchange, (graph, node) -> Map.of("degree", new Hubs(graph.graph()).degree(node, selection)));
    }

    private void relationships(Exchange exchange) {
        EdgeSelection selection = selection(exchange);
        int limit = limit(exchange);
        one(exchange, (graph, node) -> {
            Hubs.Page page = new Hubs(graph.graph()).relationships(node, selection, limit, cursor(exchange));
            return page("relationships", page.edges(), page.cursor());
        });
    }

    private void neighbours(Exchange exchange) {
        EdgeSelection selection = selection(exchange);
        int limit = limit(exchange);
        one(exchange, (graph, node) -> {
            NeighbourPage page = NeighbourPage.of(graph.access(), node, selection, limit, cursor(exchange));
            return page("neighbors", page.nodes(), page.cursor());
        });
    }

    private void connected(Exchange exchange) {
        EdgeSelection selection = selection(exchange);
        submit(exchange, new JsonBody("[", "]"), graph -> {
            NodeFinder finder = new NodeFinder(graph, exchange);
            return Results.of(new Hubs(graph.graph()).connected(finder.first(), finder.second(), selection));
        });
    }

    private void one(Exchange exchange, BiFunction<ServedGraph, Vertex, Object> answer) {
        submit(
                exchange,
                new JsonBody("", ""),
                graph -> Results.of(IteratorUtils.of(answer.apply(graph, new NodeFinder(graph, exchange).first()))));
    }

    private void submit(Exchange exchange, JsonBody body, Function<ServedGraph, Results> work) {
        service.runner()
                .submit(new Request(
                        exchange.id(),
                        exchange.user(),
                        service.graphs().named(exchange.variable("graph")),
                        new Lookup(exchange.toString(), work),
                        new StreamedReply(exchange, service.outlet(exchange.channel()), body),
                        false,
                        Request.DEFAULT_TIMEOUT,
                        0));
    }

    private static Map<String, Object> page(String name, List<?> items, @Nullable String cursor) {
        Map<String, Object> page = new LinkedHashMap<>();
        page.put(name, items);
        page.put("cursor", cursor);
        return page;
    }

    private static EdgeSelection selection(Exchange exchange) {
        String given = exchange.variables().getOrDefault("direction", "all");
        Direction direction =
                switch (given.toLowerCase(Locale.ROOT)) {
                    case "all" -> Direction.BOTH;
                    case "in" -> Direction.IN;
                    case "out" -> Direction.OUT;
                    default ->
                        throw new Problem(
                                ProblemKind.BAD_REQUEST, "The direction must be all, in or out, not '" + given + "'");
                };
        List<String> types = Arrays.stream(exchange.variable("types").split("&"))
                .filter(type -> !type.isEmpty())
                .toList();
        return new EdgeSelection(direction, types);
    }

    private static @Nullable String cursor(Exchange exchange) {
        String cursor = exchange.parameter("cursor");
        return cursor == null || cursor.isEmpty() ? null : cursor;
    }

    private static int limit(Exchange exchange) {
        String given = exchange.parameter("limit");
        int limit = given == null ? DEFAULT_PAGE_ITEMS : given.matches("\\d{1,9}") ? Integer.parseInt(given) : 0;
        if (limit < 1 || limit > MAX_PAGE_ITEMS) {
            throw new Problem(
                    ProblemKind.BAD_REQUEST, "limit must be from 1 to " + MAX_PAGE_ITEMS + ", not '" + given + "'");
        }
        return limit;
    }
}
