package dev.catena.server.internal.route;

import dev.catena.internal.structure.Member;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.storage.internal.Fault;
import io.netty.handler.codec.http.HttpMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Whether every graph can do all its work, as a status that a load balancer acts on. It needs no worker and waits for
 * nothing. A fault's own message may name files and machines, so callers who have not signed in get its type alone.
 */
record HealthRoute(Service service) {
    List<Route> routes() {
        return List.of(new Route(HttpMethod.GET, "/health", Route.Access.EITHER, variables -> true, this::answer));
    }

    /** The name that clients see. */
    static String nameOf(Fault.Type type) {
        return type.name().toLowerCase(Locale.ROOT);
    }

    private void answer(Exchange exchange) {
        Map<String, Object> health = new LinkedHashMap<>(Map.of("status", "ok"));
        List<Map<String, String>> faults = new ArrayList<>();
        for (ServedGraph graph : service.graphs().all()) {
            graph.faults().forEach(fault -> faults.add(describe(graph, fault, exchange.isSignedIn())));
            if (graph.access().store() instanceof Member member
                    && !member.role().equals("stopped")) {
                health.put("role", member.role());
                health.put("lag", member.lag());
            }
        }
        Problem problem;
        if (service.runner().queries().isRefusing()) {
            problem = new Problem(ProblemKind.STOPPING, "The server is stopping");
        } else if (!faults.isEmpty()) {
            problem = new Problem(
                    ProblemKind.UNHEALTHY, String.valueOf(faults.get(0).get("message")));
        } else {
            exchange.respondJson(200, health);
            return;
        }
        health.put("status", problem.kind().code());
        health.put("faults", faults);
        health.putAll(exchange.describe(problem));
        exchange.respondJson(problem.kind().httpStatus(), health);
    }

    private static Map<String, String> describe(ServedGraph graph, Fault fault, boolean inDetail) {
        Map<String, String> described = new LinkedHashMap<>();
        if (inDetail) {
            described.put("graph", graph.name());
        }
        described.put("type", nameOf(fault.type()));
        described.put("message", inDetail ? fault.message() : summary(fault.type()));
        return described;
    }

    private static String summary(Fault.Type type) {
        return switch (type) {
            case WRITES_REFUSED -> "A graph refuses writes";
            case DISK -> "A graph's disk is full, or cannot be written";
            case NO_MAJORITY -> "This member cannot reach a majority of its cluster";
            case STOPPED -> "A graph has stopped, and refuses reads and writes";
        };
    }
}
