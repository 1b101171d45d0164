package dev.catena.server.internal.route;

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
import io.prometheus.metrics.expositionformats.ExpositionFormatWriter;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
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
        ExpositionFormatWriter format = PrometheusTextFormatWriter.create();
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        try {
            format.write(page, new ServerMetrics(service, connections).collect());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        exchange.respond(200, format.getContentType(), page.toByteArray());
    }

    private void whoAmI(Exchange exchange) {
        User user = exchange.user();
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("user", user.getName());
        answer.put("signedIn", user != User.ANYONE);
        answer.put("role", user.role().toString());
        answer.put("readOnly", user.isReadOnly());
        answer.put(
                "graphs", service.graphs().all().stream().map(ServedGraph::name).toList());
        answer.computeIfAbsent("defaultGraph", absent -> service.graphs().implied());
        exchange.respondJson(200, answer);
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
