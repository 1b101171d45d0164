package dev.catena.server.internal.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Queries;
import dev.catena.server.internal.run.ServedGraph;
import io.netty.channel.group.ChannelGroup;
import io.netty.handler.codec.http.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** What an operator asks. None of it needs a worker, so it answers when every worker is busy. */
record StatusRoutes(Service service, ChannelGroup connections) {
    List<Route> routes() {
        Queries queries = service.runner().queries();
        return List.of(
                Route.open("/openapi.json", exchange -> exchange.respond(200, Exchange.JSON, OpenApi.AS_JSON)),
                Route.of(HttpMethod.GET, "/metrics", this::metrics),
                Route.of(HttpMethod.GET, "/whoami", this::whoAmI),
                Route.of(
                        HttpMethod.GET,
                        "/queries",
                        exchange -> exchange.respondJson(200, queries.list(exchange.user()))),
                Route.of(
                        HttpMethod.GET,
                        "/slow-queries",
                        exchange -> exchange.respondJson(200, queries.listSlow(exchange.user()))),
                Route.of(HttpMethod.DELETE, "/queries/{id}", this::cancel));
    }

    private void metrics(Exchange exchange) {
        String page = new MetricsPage().write(service, connections.size());
        exchange.respond(200, "text/plain; version=0.0.4; charset=utf-8", page.getBytes(UTF_8));
    }

    private void whoAmI(Exchange exchange) {
        User user = exchange.user();
        exchange.respondJson(
                200,
                Map.of(
                        "user", user.getName(),
                        "signedIn", user != User.ANYONE,
                        "readOnly", user.isReadOnly(),
                        "graphs",
                                service.graphs().all().stream()
                                        .map(ServedGraph::name)
                                        .toList()));
    }

    private void cancel(Exchange exchange) {
        int cancelled = service.runner().queries().cancel(exchange.user(), exchange.variable("id"));
        if (cancelled == 0) {
            throw new Problem(ProblemKind.NOT_FOUND, "No query with the id " + exchange.variable("id") + " is running");
        }
        exchange.respondJson(200, Map.of("cancelled", cancelled));
    }

    /** Read at the first request, and not while the server starts. */
    private static final class OpenApi {
        static final byte[] AS_JSON = read();

        private static byte[] read() {
            LoaderOptions options = new LoaderOptions();
            options.setMaxAliasesForCollections(Integer.MAX_VALUE);
            try (InputStream yaml = StatusRoutes.class.getResourceAsStream("openapi.yaml")) {
                return Json.plainBytes(new Yaml(options).load(yaml));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
