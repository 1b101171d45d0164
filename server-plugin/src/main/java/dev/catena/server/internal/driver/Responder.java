package dev.catena.server.internal.driver;

import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Failure;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;

/** Makes the frames that answer one request, in the format that it came in. */
public record Responder(Channel channel, UUID requestId, MessageSerializer<?> serializer, boolean binary) {
    /** Buffers that the garbage collector frees, so that a frame can be dropped unsent. */
    public static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false, true);

    public static Problem unwritable(Exception cause) {
        return new Problem(
                ProblemKind.INTERNAL,
                "A result cannot be written in this format: " + ExceptionUtils.getRootCauseMessage(cause),
                cause,
                0,
                0);
    }

    public void fail(Problem problem) {
        Map<String, Object> attributes = new HashMap<>(problem.details());
        Throwable cause = problem.getCause();
        if (cause instanceof Failure failure) {
            attributes.put(Tokens.STATUS_ATTRIBUTE_FAIL_STEP_MESSAGE, failure.getMessage());
        }
        attributes.put(
                Tokens.STATUS_ATTRIBUTE_EXCEPTIONS,
                ExceptionUtils.getThrowableList(cause == null ? problem : cause).stream()
                        .map(each -> each.getClass().getName())
                        .toList());
        send(message(problem.driverStatus()).statusMessage(problem.getMessage()).statusAttributes(attributes));
    }

    ResponseMessage.Builder message(ResponseStatusCode status) {
        return ResponseMessage.build(requestId).code(status);
    }

    void send(ResponseMessage.Builder message) {
        Connections.send(channel, frame(message));
    }

    WebSocketFrame frame(ResponseMessage.Builder message) {
        try {
            ByteBuf bytes = serializer.serializeResponseAsBinary(message.create(), HEAP);
            return binary ? new BinaryWebSocketFrame(bytes) : new TextWebSocketFrame(bytes);
        } catch (SerializationException e) {
            throw unwritable(e);
        }
    }
}
