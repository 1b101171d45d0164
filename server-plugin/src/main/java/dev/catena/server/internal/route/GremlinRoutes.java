package dev.catena.server.internal.route;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.driver.DriverRequest;
import dev.catena.server.internal.driver.Formats;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.value.ClientTypes;
import dev.catena.server.internal.value.DriverValues;
import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;

/** TinkerPop's own HTTP endpoint, which its documentation also reaches at the root. */
record GremlinRoutes(Service service, Formats formats) {
    private static final String TEXT = "text/plain";

    List<Route> routes() {
        return List.of(
                Route.of(HttpMethod.POST, "/gremlin", exchange -> submit(exchange, fromBody(exchange))),
                Route.of(HttpMethod.POST, "/", exchange -> submit(exchange, fromBody(exchange))),
                Route.of(HttpMethod.GET, "/gremlin", exchange -> submit(exchange, fromParameters(exchange))));
    }

    private void submit(Exchange exchange, RequestMessage message) {
        exchange.setId(message.getRequestId().toString());
        if (message.getArgs().containsKey(Tokens.ARGS_SESSION)) {
            throw new Problem(ProblemKind.BAD_REQUEST, "Sessions need a websocket");
        }
        DriverRequest arguments = new DriverRequest(message);
        Outlet outlet = service.outlet(exchange.channel());
        DriverValues values = new DriverValues(
                ClientTypes.of(exchange.header(HttpHeaderNames.USER_AGENT)),
                arguments.wantsProperties(),
                outlet::reserveWorkingMemory);
        StreamedReply reply = new StreamedReply(exchange, outlet, accepted(exchange, message.getRequestId(), values));

        // Links, prefetchers and caches repeat a GET without asking anyone.
        boolean readOnly = exchange.user().isReadOnly() || !exchange.method().equals(HttpMethod.POST);
        service.runner()
                .submit(arguments.toRequest(
                        service,
                        exchange.user(),
                        readOnly,
                        reply,
                        exchange.body().readableBytes()));
    }

    private StreamedReply.Body accepted(Exchange exchange, UUID id, DriverValues values) {
        String accept = Objects.requireNonNullElse(exchange.header(HttpHeaderNames.ACCEPT), Exchange.JSON);
        for (String offer : accept.split(",", -1)) {
            String type = offer.replaceFirst(";\\s*(q|charset)=.*", "").replace(" ", "");
            type = type.equals("*/*") ? Exchange.JSON : type;
            MessageSerializer<?> serializer = formats.find(type);
            if (serializer != null) {
                return MessageBodies.of(type, serializer, id, values, service.settings().maxContentLength);
            } else if (type.equals(TEXT)) {
                return new MessageBodies.Lines(values.memory());
            }
        }
        throw new Problem(ProblemKind.BAD_REQUEST, "There is no serializer for Accept: " + accept);
    }

    private RequestMessage fromBody(Exchange exchange) {
        String type = Objects.requireNonNullElse(exchange.header(HttpHeaderNames.CONTENT_TYPE), Exchange.JSON);
        MessageSerializer<?> serializer = type.equals(Exchange.JSON) ? null : formats.find(type);
        ByteBuf body = exchange.body();
        if (serializer == null || !body.isReadable()) {
            return message(Json.read(body).members());
        }
        return formats.read(body.getByte(0) == '{' ? serializer : formats.readHeader(body), body);
    }

    private static RequestMessage fromParameters(Exchange exchange) {
        Map<String, Object> bindings = new HashMap<>();
        Map<String, Object> aliases = new HashMap<>();
        Map<String, Object> arguments = new HashMap<>();
        exchange.parameters().forEach((name, values) -> {
            String[] parts = name.split("\\.", 2);
            if (parts.length == 1) {
                arguments.put(name, values.get(0));
            } else {
                (parts[0].equals(Tokens.ARGS_ALIASES) ? aliases : bindings).put(parts[1], values.get(0));
            }
        });
        arguments.putAll(Map.of(Tokens.ARGS_BINDINGS, bindings, Tokens.ARGS_ALIASES, aliases));
        return message(arguments);
    }

    private static RequestMessage message(Map<String, Object> arguments) {
        RequestMessage.Builder message = RequestMessage.build(Tokens.OPS_EVAL);
        arguments.forEach(message::addArg);
        if (arguments.get(Tokens.REQUEST_ID) instanceof String id) {
            message.overrideRequestId(UUID.fromString(id));
        }
        return message.create();
    }
}
