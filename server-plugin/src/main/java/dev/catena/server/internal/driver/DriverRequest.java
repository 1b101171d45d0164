package dev.catena.server.internal.driver;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.Graphs;
import dev.catena.server.internal.run.IsolatedStatement;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Reply;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.storage.StoreOptions;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.tinkerpop.gremlin.jsr223.GremlinScriptChecker;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;

/** The meaning of a request message's arguments. */
public final class DriverRequest {
    /** What cypher-for-gremlin's client, like other old ones, calls the time-out. */
    private static final String OLD_TIMEOUT = "scriptEvaluationTimeout";

    private static final int MAX_BATCH_ITEMS = 10_000;

    private final RequestMessage message;
    private final GremlinScriptChecker.Result scriptOptions;

    public DriverRequest(RequestMessage message) {
        this.message = message;
        scriptOptions = message.getArgs().get(Tokens.ARGS_GREMLIN) instanceof String text && mayHoldOptions(text)
                ? GremlinScriptChecker.parse(text)
                : GremlinScriptChecker.EMPTY_RESULT;
    }

    public Request toRequest(Service service, User user, boolean readOnly, Reply reply, int bytes) {

        return new Request(
                message.getRequestId().toString(),
                user,
                graph(service.graphs()),
                IsolatedStatement.of(
                        statement(service.languages(), reply.outlet()),
                        message.getArgs().get(StoreOptions.ISOLATION)),
                reply,
                readOnly,
                timeoutMillis(),
                bytes);
    }

    public boolean wantsProperties() {
        String asked = scriptOptions.getMaterializeProperties().orElse(text(Tokens.ARGS_MATERIALIZE_PROPERTIES));
        return !Tokens.MATERIALIZE_PROPERTIES_TOKENS.equals(asked);
    }

    @Nullable
    String session() {
        Object session = message.getArgs().get(Tokens.ARGS_SESSION);
        return session == null ? null : session.toString();
    }

    boolean commitsSession() {
        return Boolean.TRUE.equals(argument(Tokens.ARGS_MANAGE_TRANSACTION, Boolean.class, "true or false"));
    }

    int batchItems(int fallback) {
        Number asked = argument(Tokens.ARGS_BATCH_SIZE, Number.class, "a number");
        return asked == null ? fallback : (int) Math.max(1, Math.min(asked.longValue(), MAX_BATCH_ITEMS));
    }

    /** {@code graph} is how the other routes name one. Overlooking it would run the request on another. */
    private ServedGraph graph(Graphs graphs) {
        Object alias = map(Tokens.ARGS_ALIASES).get(Graphs.DEFAULT_SOURCE);
        String name = text("graph");
        if (name == null) {
            return graphs.ofSource(alias == null ? Graphs.DEFAULT_SOURCE : alias.toString());
        }
        ServedGraph named = graphs.named(name);
        ServedGraph aliased = alias == null ? named : graphs.ofSource(alias.toString());
        if (aliased.graph() != named.graph()) {
            throw new Problem(ProblemKind.BAD_REQUEST, "The request's 'graph' and its alias for g name two graphs");
        }
        return aliased;
    }

    private Statement statement(Languages languages, Outlet outlet) {
        Object query = message.getArgs().get(Tokens.ARGS_GREMLIN);
        if (query instanceof Bytecode bytecode) {
            return languages.bytecode(bytecode);
        }
        if (!(query instanceof String script)) {
            throw new Problem(ProblemKind.BAD_REQUEST, "The request needs a script or bytecode under 'gremlin'");
        }
        String language =
                message.getProcessor().equals(Languages.CYPHER) ? Languages.CYPHER : text(Tokens.ARGS_LANGUAGE);
        Statement statement = languages.script(
                language == null ? Languages.DRIVER_GREMLIN : language, script, map(Tokens.ARGS_BINDINGS));
        return Languages.CYPHER.equals(language) ? new CypherAsMaps(statement, outlet) : statement;
    }

    private long timeoutMillis() {
        Number asked = scriptOptions.getTimeout().orElse(null);
        if (asked == null) {
            String name = message.getArgs().containsKey(OLD_TIMEOUT) ? OLD_TIMEOUT : Tokens.ARGS_EVAL_TIMEOUT;
            asked = argument(name, Number.class, "a number of milliseconds");
        }
        return asked == null ? Request.DEFAULT_TIMEOUT : Math.max(0, asked.longValue());
    }

    private Map<String, Object> map(String name) {
        Map<?, ?> given = argument(name, Map.class, "a map");
        Map<String, Object> map = new HashMap<>();
        if (given != null) {
            given.forEach((key, value) -> map.put(String.valueOf(key), value));
        }
        return map;
    }

    private @Nullable String text(String name) {
        return argument(name, String.class, "text");
    }

    private <T> @Nullable T argument(String name, Class<T> type, String expected) {
        Object value = message.getArgs().get(name);
        if (value != null && !type.isInstance(value)) {
            throw new Problem(ProblemKind.BAD_REQUEST, "The request's '" + name + "' must be " + expected);
        }
        return type.cast(value);
    }

    /** Spares nearly every script a search by regular expressions. */
    private static boolean mayHoldOptions(String script) {
        String lower = script.contains("with") ? script.toLowerCase(Locale.ROOT) : "";
        return lower.contains("timeout") || lower.contains("materialize");
    }
}
