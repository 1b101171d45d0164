package dev.catena.server.internal.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.http.JsonBody;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.IsolatedStatement;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.Statement;
import dev.catena.storage.StoreOptions;
import io.netty.handler.codec.http.HttpMethod;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Queries whose answer is columns and rows of plain JSON: {@code /cypher}, and {@code /query} for both languages. */
record QueryRoutes(Service service) {
    private static final int MAX_ID_CHARS = 200;

    /** The command's parameter, with which it prints values as it does from a local store. It is not API. */
    private static final String TYPED_VALUES = "typed";

    List<Route> routes() {
        return List.of(
                Route.of(HttpMethod.POST, "/cypher", exchange -> submit(exchange, false)),
                Route.of(HttpMethod.POST, "/query", exchange -> submit(exchange, true)));
    }

    private void submit(Exchange exchange, boolean anyLanguage) {
        Json body = Json.read(exchange.body());
        String id = body.text("id", exchange.id());
        if (id.isEmpty() || id.length() > MAX_ID_CHARS) {
            throw new Problem(ProblemKind.BAD_REQUEST, "\"id\" must have from 1 to " + MAX_ID_CHARS + " characters");
        }
        exchange.setId(id);
        String text = body.text("query", "");
        if (text.isBlank()) {
            throw new Problem(ProblemKind.BAD_REQUEST, "The body needs a \"query\"");
        }
        Long timeoutMillis = body.optional("timeoutMillis", Long.class, "a whole number");
        if (timeoutMillis != null && timeoutMillis < 0) {
            throw new Problem(ProblemKind.BAD_REQUEST, "\"timeoutMillis\" cannot be negative");
        }
        String guess = text.stripLeading().startsWith("g.") ? Languages.GREMLIN : Languages.CYPHER;
        String language = anyLanguage ? body.text("language", guess) : Languages.CYPHER;
        Statement statement = IsolatedStatement.of(
                service.languages().script(language, text, body.object("parameters")),
                body.optional(StoreOptions.ISOLATION, String.class, "serializable or snapshot"));
        service.runner()
                .submit(new Request(
                        id,
                        exchange.user(),
                        service.graphs().namedOrOnly(body.optional("graph", String.class, "a string")),
                        statement,
                        new StreamedReply(
                                exchange,
                                service.outlet(exchange.channel()),
                                new Rows(
                                        exchange,
                                        statement.language(),
                                        anyLanguage,
                                        exchange.parameter(TYPED_VALUES) != null)),
                        exchange.user().isReadOnly(),
                        timeoutMillis == null ? Request.DEFAULT_TIMEOUT : timeoutMillis,
                        exchange.body().readableBytes()));
    }

    /** Gremlin's results are rows of one column. */
    private static final class Rows extends JsonBody {
        private final Exchange exchange;
        private final String language;
        private final boolean detailed;
        private final boolean typed;

        Rows(Exchange exchange, String language, boolean detailed, boolean typed) {
            super(",\"rows\":[", "]");
            this.exchange = exchange;
            this.language = language;
            this.detailed = detailed;
            this.typed = typed;
        }

        @Override
        protected boolean isTyped() {
            return typed;
        }

        @Override
        public void open(OutputStream out, Results results) throws IOException {
            out.write('{');
            if (detailed) {
                out.write(("\"language\":\"" + language + "\",").getBytes(UTF_8));
            }
            out.write(member("columns", isCypher() ? results.columns() : List.of("result"))
                    .getBytes(UTF_8));
            super.open(out, results);
        }

        @Override
        public void add(OutputStream out, @Nullable Object item, boolean first) throws IOException {
            super.add(out, isCypher() ? item : Collections.singletonList(item), first);
        }

        @Override
        public void close(OutputStream out, Results results) throws IOException {
            super.close(out, results);
            out.write((detailed ? "," + member("counts", results.counts().get()) + "}" : "}").getBytes(UTF_8));
        }

        @Override
        public byte[] trailer(Problem problem) {
            return ("]," + member("error", exchange.describe(problem)) + "}").getBytes(UTF_8);
        }

        @Override
        public boolean endsAfterTrailer() {
            return detailed;
        }

        private boolean isCypher() {
            return language.equals(Languages.CYPHER);
        }

        private static String member(String name, Object value) {
            return "\"" + name + "\":" + new String(Json.bytes(value), UTF_8);
        }
    }
}
