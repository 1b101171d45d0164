package dev.catena.server.internal.driver;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.value.ClientTypes;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One websocket, after its handshake. */
public final class SocketConnection extends SimpleChannelInboundHandler<WebSocketFrame> {
    private static final Logger LOG = LoggerFactory.getLogger(SocketConnection.class);

    private final Service service;
    private final Formats formats;
    private final ClientTypes types;
    private final SaslExchange sasl;
    private @Nullable User user;

    /** @param user null if the client has yet to sign in */
    public SocketConnection(
            Service service, Formats formats, SignIn signIn, @Nullable User user, @Nullable String userAgent) {
        this.service = service;
        this.formats = formats;
        this.user = user;
        types = ClientTypes.of(userAgent);
        sasl = new SaslExchange(signIn, (signedIn, deferred) -> {
            this.user = signedIn;
            deferred.forEach(this::accept);
        });
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (frame instanceof BinaryWebSocketFrame || frame instanceof TextWebSocketFrame) {
            read(context.channel(), frame.content(), frame instanceof BinaryWebSocketFrame);
        } else if (frame instanceof PingWebSocketFrame) {
            context.writeAndFlush(new PongWebSocketFrame(frame.content().retain()));
        } else if (frame instanceof CloseWebSocketFrame) {
            service.runner().sessions().closeAllOf(context.channel(), true);
            context.writeAndFlush(frame.retain());
            context.close();
        }
    }

    /** Takes no more requests from a client that is not reading its answers. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        context.channel().config().setAutoRead(context.channel().isWritable());
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent idle) {
            if (idle.state() == IdleState.READER_IDLE) {
                context.close();
            } else {
                context.writeAndFlush(new PingWebSocketFrame());
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        try {
            ErrorLog.inspect(cause);
            LOG.debug("Closing a websocket", cause);
            if (cause instanceof TooLongFrameException) {
                context.writeAndFlush(new CloseWebSocketFrame(
                        WebSocketCloseStatus.MESSAGE_TOO_BIG, "The request is larger than maxContentLength"));
            }
        } finally {
            Connections.abort(context.channel());
        }
    }

    private void read(Channel channel, ByteBuf bytes, boolean binary) {
        MessageSerializer<?> serializer = formats.fallback();
        RequestMessage request;
        try {
            if (binary) {
                serializer = formats.readHeader(bytes);
            }
            request = formats.read(serializer, bytes);
        } catch (Problem unreadable) {
            new Responder(channel, Formats.salvageId(serializer, bytes), serializer, binary).fail(unreadable);
            return;
        }
        accept(new Message(
                request, new Responder(channel, request.getRequestId(), serializer, binary), bytes.readableBytes()));
    }

    private void accept(Message message) {
        if (user == null) {
            sasl.accept(message);
        } else if (message.responder().channel().isActive()) {
            message.dispatch(service, user, types);
        }
    }
}
