package dev.catena.server.internal.route;

import dev.catena.server.internal.GraphInfo;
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
import dev.catena.storage.CheckReport;
import io.netty.handler.codec.http.HttpMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** About a graph as a whole: creating it, dropping it, its figures and its check. */
final class GraphRoutes {
    private static final int MAX_PROBLEMS_NAMED = 1000;

    private final Service service;
    private final Semaphore checking = new Semaphore(1);

    GraphRoutes(Service service) {
        this.service = service;
    }

    List<Route> routes() {
        return List.of(
                Route.of(HttpMethod.PUT, "/db/{graph}", exchange -> administer(exchange, this::create)),
                Route.of(HttpMethod.DELETE, "/db/{graph}", exchange -> administer(exchange, this::drop)),
                Route.of(
                        HttpMethod.GET,
                        "/db/{graph}/info",
                        exchange -> inspect(exchange, graph -> GraphInfo.of(graph.graph()))),
                Route.of(HttpMethod.POST, "/db/{graph}/check", exchange -> inspect(exchange, this::check)));
    }

    private void administer(Exchange exchange, Function<String, Object> work) {
        submit(exchange, service.graphs().ofDatabase(null), any -> work.apply(exchange.variable("graph")));
    }

    private void inspect(Exchange exchange, Function<ServedGraph, Object> work) {
        submit(exchange, service.graphs().named(exchange.variable("graph")), work);
    }

    private void submit(Exchange exchange, ServedGraph graph, Function<ServedGraph, Object> work) {
        service.runner()
                .submit(new Request(
                        exchange.id(),
                        exchange.user(),
                        graph,
                        new Lookup(
                                exchange.toString(),
                                served -> Results.of(List.of(work.apply(served)).iterator())),
                        new StreamedReply(exchange, service.outlet(exchange.channel()), new JsonBody("", "")),
                        exchange.user().isReadOnly(),
                        Request.NO_TIMEOUT,
                        0));
    }

    private Object create(String name) {
        if (!service.admin().create(name, false)) {
            throw new Problem(ProblemKind.DUPLICATE, "There is already a graph named '" + name + "'");
        }
        return Map.of("created", name.toLowerCase(Locale.ROOT));
    }

    private Object drop(String name) {
        if (!service.admin().drop(name)) {
            throw new Problem(ProblemKind.NOT_FOUND, "There is no graph named '" + name + "'");
        }
        return Map.of("dropped", name.toLowerCase(Locale.ROOT));
    }

    private Object check(ServedGraph graph) {
        // The check pins a snapshot of its own.
        graph.graph().tx().rollback();
        if (!checking.tryAcquire()) {
            throw new Problem(ProblemKind.BUSY, "Another check is running");
        }
        try {
            List<String> named = new ArrayList<>();
            CheckReport report = graph.access().store().check(problem -> {
                if (named.size() < MAX_PROBLEMS_NAMED) {
                    named.add(problem);
                }
            });
            return Map.of(
                    "problems",
                    report.problems(),
                    "messages",
                    named,
                    "vertices",
                    report.vertices(),
                    "edges",
                    report.edges(),
                    "indexes",
                    report.indexes(),
                    "pages",
                    report.pages());
        } finally {
            checking.release();
        }
    }
}
