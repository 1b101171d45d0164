package dev.catena.server.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.http.JsonBody;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.load.FileImport;
import dev.catena.server.internal.route.Lookup;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.function.Function;

/** The page is open to all, since it holds the sign-in form. Its questions need a user, and run like any query. */
public final class WorkbenchRoutes {
    private final Service service;
    private final PageFiles files = new PageFiles();

    public WorkbenchRoutes(Service service) {
        this.service = service;
    }

    public List<Route> routes() {
        return List.of(
                Route.open("/", exchange -> files.serve(exchange, PageFiles.INDEX)),
                Route.open("/workbench/{file*}", exchange -> files.serve(exchange, exchange.variable("file"))),
                Route.of(HttpMethod.POST, "/workbench/api/{question}", this::ask));
    }

    private void ask(Exchange exchange) {
        Json body = Json.read(exchange.body());
        Outlet outlet = service.outlet(exchange.channel());
        Statement statement;
        boolean readOnly = true;
        if (exchange.variable("question").equals("query")) {
            EditorQuery query = new EditorQuery(service.languages(), new Fields(body), outlet);
            readOnly = exchange.user().isReadOnly() || query.isOnlyPlanned();
            statement = query;
        } else if (exchange.variable("question").equals("import")) {
            readOnly = exchange.user().isReadOnly();
            statement = new FileImport(service, body);
        } else {
            Function<ServedGraph, Object> answer = question(exchange.variable("question"), new Fields(body));
            statement = new Lookup(
                    exchange.toString(),
                    graph -> Results.of(List.of(answer.apply(graph)).iterator()));
        }
        service.runner()
                .submit(new Request(
                        exchange.id(),
                        exchange.user(),
                        service.graphs().namedOrOnly(body.optional("graph", String.class, "a string")),
                        statement,
                        new StreamedReply(exchange, outlet, new Answer(exchange)),
                        readOnly,
                        Request.DEFAULT_TIMEOUT,
                        exchange.body().readableBytes()));
    }

    private static Function<ServedGraph, Object> question(String name, Fields fields) {
        return switch (name) {
            case "schema" -> graph -> new SchemaSummary(graph.access()).describe();
            case "degrees" -> graph -> new DegreeSurvey(graph.access()).describe();
            case "changes" -> graph -> new RecentChanges(graph.access().store()).describe();
            case "search" -> graph -> new VertexSearch(graph.access()).answer(fields);
            case "groups" -> graph -> new Explorer(graph.access()).groups(fields);
            case "expand" -> graph -> new Explorer(graph.access()).expand(fields);
            case "vertices" -> graph -> new Explorer(graph.access()).vertices(fields);
            case "edges" -> graph -> new Explorer(graph.access()).edges(fields);
            default -> throw new Problem(ProblemKind.NOT_FOUND, "The workbench asks no question named " + name);
        };
    }

    /** A long answer leaves before its commit, so a failure may have to follow it. */
    private static final class Answer extends JsonBody {
        private final Exchange exchange;

        Answer(Exchange exchange) {
            super("{\"answer\":", "}");
            this.exchange = exchange;
        }

        @Override
        public byte[] trailer(Problem problem) {
            return (",\"error\":" + new String(Json.bytes(exchange.describe(problem)), UTF_8) + "}").getBytes(UTF_8);
        }

        @Override
        public boolean endsAfterTrailer() {
            return true;
        }
    }
}
