package dev.catena.server;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.driver.Message;
import dev.catena.server.internal.driver.Responder;
import dev.catena.server.internal.endpoint.Endpoint;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.value.ClientTypes;
import io.netty.channel.Channel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.server.Context;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.OpProcessor;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.function.ThrowingConsumer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;

/**
 * The {@code cypher} processor for a server that keeps one of TinkerPop's own channelizers. Gremlin Server finds it on
 * the class path. {@link CatenaChannelizer} answers the same requests by itself.
 */
public final class CypherOpProcessor implements OpProcessor {
    private final Map<GraphManager, Service> services = new ConcurrentHashMap<>();

    /** For Gremlin Server, which loads it as a service. */
    public CypherOpProcessor() {}

    @Override
    public String getName() {
        return Languages.CYPHER;
    }

    @Override
    public ThrowingConsumer<Context> select(Context context) {
        return this::evaluate;
    }

    /** Gremlin Server calls it first when it stops, while connections are still open. */
    @Override
    public void close() {
        Endpoint.drainStockServers();
        services.values().forEach(service -> service.runner().close());
        services.clear();
    }

    private void evaluate(Context context) {
        RequestMessage request = context.getRequestMessage();
        Channel channel = context.getChannelHandlerContext().channel();
        Responder responder = new Responder(
                channel,
                request.getRequestId(),
                channel.attr(StateKey.SERIALIZER).get(),
                channel.attr(StateKey.USE_BINARY).get());
        if (request.getArgs().containsKey(Tokens.ARGS_SESSION)) {
            responder.fail(new Problem(
                    ProblemKind.BAD_REQUEST, "In a session of this server, send Cypher through g.call('cypher')"));
            return;
        }
        Service service = services.computeIfAbsent(
                context.getGraphManager(),
                manager -> Service.start(
                        context.getSettings(),
                        manager,
                        context.getGremlinExecutor().getExecutorService()));
        AuthenticatedUser user = channel.attr(StateKey.AUTHENTICATED_USER).get();
        new Message(request, responder, 0)
                .dispatch(service, user == null ? User.ANYONE : User.of(user), ClientTypes.of(context.getUserAgent()));
    }
}
