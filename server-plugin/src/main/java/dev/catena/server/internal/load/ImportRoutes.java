package dev.catena.server.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.engine.internal.plan.Effect;
import dev.catena.internal.settings.Settings;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.http.JsonBody;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.server.internal.value.TypedJson;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import io.netty.handler.codec.http.HttpMethod;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.lang3.math.NumberUtils;

/** Takes an import's rows in pieces that each fit a request, and loads them when the last has come. */
public final class ImportRoutes {
    private final Service service;
    private final Uploads uploads;

    public ImportRoutes(Service service) {
        this.service = service;
        uploads = new Uploads(service.options().path(ServerOption.BACKUP_FOLDER));
    }

    public List<Route> routes() {
        return List.of(
                Route.of(
                        HttpMethod.POST,
                        "/db/{graph}/import",
                        exchange -> submit(
                                exchange,
                                new Step(exchange, graph -> takePiece(exchange, graph)),
                                new Report(exchange))),
                Route.of(
                        HttpMethod.POST,
                        "/db/{graph}/import/find",
                        exchange -> submit(
                                exchange, new Step(exchange, graph -> find(exchange, graph)), new JsonBody("", ""))));
    }

    static Problem unstaged(IOException cause) {
        return new Problem(
                ProblemKind.INTERNAL,
                "The server cannot stage the import (" + ServerOption.BACKUP_FOLDER.key() + "): " + cause,
                cause,
                0,
                0);
    }

    static Problem tooLarge(long maxBytes) {
        return new Problem(
                ProblemKind.LIMIT,
                "The import's rows have more than " + maxBytes + " bytes (" + Settings.TRANSACTION_BYTES.name() + ")");
    }

    private void submit(Exchange exchange, Statement step, StreamedReply.Body body) {
        service.runner()
                .submit(new Request(
                        exchange.id(),
                        exchange.user(),
                        service.graphs().named(exchange.variable("graph")),
                        step,
                        new StreamedReply(exchange, service.outlet(exchange.channel()), body),
                        exchange.user().isReadOnly(),
                        0,
                        exchange.body().readableBytes()));
    }

    private static Results find(Exchange exchange, ServedGraph graph) {
        GraphView view = graph.access().transaction();
        List<?> ids =
                Objects.requireNonNullElse(Json.read(exchange.body()).optional("ids", List.class, "a list"), List.of());
        List<Long> handles = ids.stream()
                .map(TypedJson::read)
                .map(id -> id == null ? GraphView.NONE : view.find(Kind.VERTEX, id))
                .map(ref -> ref == GraphView.NONE ? GraphView.NONE : view.handle(Kind.VERTEX, ref))
                .toList();
        return Results.of(List.of(Map.of("handles", handles)).iterator());
    }

    private Results takePiece(Exchange exchange, ServedGraph graph) {
        Uploads.Key key = new Uploads.Key(
                exchange.user().getName(),
                graph.name(),
                Objects.requireNonNullElse(exchange.parameter("upload"), exchange.id()));
        long offset = NumberUtils.toLong(Objects.requireNonNullElse(exchange.parameter("offset"), "0"), -1);
        long maxBytes = graph.access().settings().get(Settings.TRANSACTION_BYTES);
        if (offset + exchange.body().readableBytes() > maxBytes) {
            Uploads.discard(uploads.take(key));
            throw tooLarge(maxBytes);
        }
        FileChannel file;
        try {
            file = uploads.append(key, offset, exchange.body().nioBuffer());
        } catch (IOException e) {
            throw unstaged(e);
        }
        if (isOn(exchange, "more")) {
            uploads.keep(key, file, exchange.channel().eventLoop());
            return Results.of(Collections.emptyIterator());
        }
        try {
            StagedImport rows = new StagedImport(
                    graph.access(),
                    file,
                    exchange.parameters().getOrDefault("skip", List.of()),
                    NumberUtils.toLong(exchange.parameter("tolerance")),
                    HeapLimits.requestBytes(service.settings()));
            return new Results(
                    List.of(), rows, () -> rows.summary(isOn(exchange, "handles")), () -> Uploads.discard(file));
        } catch (RuntimeException | Error e) {
            Uploads.discard(file);
            throw e;
        }
    }

    private static boolean isOn(Exchange exchange, String parameter) {
        return "true".equals(exchange.parameter(parameter));
    }

    /** The rows are gone once they have been read, so after a conflict it is the client that sends them again. */
    private record Step(Exchange exchange, Function<ServedGraph, Results> work) implements Statement {
        @Override
        public String language() {
            return "import";
        }

        @Override
        public String text() {
            return exchange.toString();
        }

        @Override
        public Effect prepare(ServedGraph graph) {
            return Effect.WRITES;
        }

        @Override
        public boolean canRunAgain() {
            return false;
        }

        @Override
        public Results run(ServedGraph graph) {
            return work.apply(graph);
        }
    }

    /** The refused rows, and then the summary or the error. */
    private static final class Report extends JsonBody {
        private final Exchange exchange;

        Report(Exchange exchange) {
            super("{\"refused\":[", "]");
            this.exchange = exchange;
        }

        @Override
        public void close(OutputStream out, Results results) throws IOException {
            super.close(out, results);
            out.write(lastMember("summary", results.counts().get()).getBytes(UTF_8));
        }

        @Override
        public byte[] trailer(Problem problem) {
            return ("]" + lastMember("error", exchange.describe(problem))).getBytes(UTF_8);
        }

        @Override
        public boolean endsAfterTrailer() {
            return true;
        }

        private static String lastMember(String name, Object value) {
            return ",\"" + name + "\":" + new String(Json.bytes(value), UTF_8) + "}";
        }
    }
}
