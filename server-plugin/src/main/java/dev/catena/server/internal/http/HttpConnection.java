package dev.catena.server.internal.http;

import dev.catena.server.internal.access.OriginCheck;
import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection while it speaks HTTP. It answers requests one at a time, in order, and may become a websocket. */
public final class HttpConnection extends ChannelDuplexHandler {
    private static final Logger LOG = LoggerFactory.getLogger(HttpConnection.class);
    public static final String GREMLIN_PATH = "/gremlin";
    private static final String BOLT_PATH = "/";

    /** How long a connection may take to send its next request, or to take the end of its last answer. */
    private static final long IDLE_SECONDS = 60;

    /** A connection over the limit stays just long enough to be told so. */
    private static final long SURPLUS_IDLE_SECONDS = 2;

    /** Makes the handlers that take a websocket over. */
    public interface Sockets {
        List<ChannelHandler> create(String path, @Nullable User user, @Nullable String userAgent);
    }

    private final Router router;
    private final OriginCheck originCheck;
    private final SignIn signIn;
    private final int maxMessageBytes;
    private final boolean surplus;
    private final Sockets sockets;
    private final Queue<FullHttpRequest> waiting = new ArrayDeque<>();
    private boolean answering;
    private @Nullable Future<?> idleLimit;

    public HttpConnection(
            Router router,
            OriginCheck originCheck,
            SignIn signIn,
            int maxMessageBytes,
            boolean surplus,
            Sockets sockets) {
        this.router = router;
        this.originCheck = originCheck;
        this.signIn = signIn;
        this.maxMessageBytes = maxMessageBytes;
        this.surplus = surplus;
        this.sockets = sockets;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        startIdleLimit(context);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        stopIdleLimit();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof FullHttpRequest request) {
            // A copy on the heap can go to other threads, and needs no freeing.
            waiting.add(request.replace(Unpooled.wrappedBuffer(ByteBufUtil.getBytes(request.content()))));
            answerNext(context);
        }
        ReferenceCountUtil.release(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (!(message instanceof LastHttpContent)) {
            context.write(message, promise);
            return;
        }
        startIdleLimit(context);
        context.write(message, promise.unvoid()).addListener(sent -> {
            try {
                context.executor().execute(() -> afterAnswer(context));
            } catch (OutOfMemoryError full) {
                Connections.abort(context.channel());
            }
        });
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Connections.abort(context.channel());
        ErrorLog.inspect(cause);
        LOG.debug("Closing a connection", cause);
    }

    /** Netty only logs what a task throws. */
    private void afterAnswer(ChannelHandlerContext context) {
        try {
            answering = false;
            answerNext(context);
        } catch (Throwable failure) {
            exceptionCaught(context, failure);
        }
    }

    private void answerNext(ChannelHandlerContext context) {
        if (context.isRemoved() || !context.channel().isActive()) {
            return;
        }
        FullHttpRequest request = answering ? null : waiting.poll();
        // Reading goes on during an answer, to notice a client that leaves, unless requests are piling up.
        context.channel().config().setAutoRead(waiting.isEmpty());
        if (request != null) {
            answering = true;
            stopIdleLimit();
            Exchange exchange = new Exchange(context.channel(), request);
            guarded(exchange, () -> answer(context, exchange));
        }
    }

    private void answer(ChannelHandlerContext context, Exchange exchange) {
        Admission.check(exchange, originCheck, surplus);
        String authorization = exchange.header(HttpHeaderNames.AUTHORIZATION);
        if (exchange.method().equals(HttpMethod.OPTIONS)) {
            exchange.respond(200, "text/plain", new byte[0]);
        } else if (!isUpgrade(exchange)) {
            Router.Match match = router.find(exchange.method(), exchange.rawPath());
            Route.Access access = match.route().access();
            if (access == Route.Access.OPEN
                    || (access == Route.Access.EITHER && authorization == null && signIn.isRequired())) {
                serve(exchange, match, null);
            } else {
                signedIn(context, exchange, access == Route.Access.SIGNED_IN, user -> serve(exchange, match, user));
            }

        } else if (authorization == null && signIn.isRequired()) {
            upgrade(context, exchange, null);
        } else {
            signedIn(context, exchange, true, user -> upgrade(context, exchange, user));
        }
    }

    private void signedIn(
            ChannelHandlerContext context, Exchange exchange, boolean required, Consumer<@Nullable User> then) {
        CompletableFuture<User> checked = signIn.basic(exchange.header(HttpHeaderNames.AUTHORIZATION));
        BiConsumer<User, Throwable> proceed = (user, failure) -> {
            try {
                if (failure != null && required) {
                    exchange.fail(Problem.ofSignIn(failure));
                } else if (context.channel().isActive()) {
                    guarded(exchange, () -> then.accept(user));
                }
            } catch (Throwable unanswered) {
                exceptionCaught(context, unanswered);
            }
        };
        if (checked.isDone()) {
            checked.whenComplete(proceed);
        } else {
            checked.whenCompleteAsync(proceed, Connections.loopOf(context.channel()));
        }
    }

    private static void serve(Exchange exchange, Router.Match match, @Nullable User user) {
        exchange.admit(match.variables(), user);
        match.route().handler().accept(exchange);
    }

    private static boolean isUpgrade(Exchange exchange) {
        return (exchange.rawPath().equals(GREMLIN_PATH) || exchange.rawPath().equals(BOLT_PATH))
                && exchange.request().headers().contains(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true);
    }

    /** Compression is not offered: a small frame could unpack to any size. */
    private void upgrade(ChannelHandlerContext context, Exchange exchange, @Nullable User user) {
        WebSocketDecoderConfig frames = WebSocketDecoderConfig.newBuilder()
                .maxFramePayloadLength(maxMessageBytes)
                .build();
        new WebSocketServerHandshaker13(exchange.rawPath(), null, frames)
                .handshake(context.channel(), exchange.request())
                .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        ChannelPipeline pipeline = context.pipeline();
        pipeline.remove(HttpServerKeepAliveHandler.class);
        sockets.create(exchange.rawPath(), user, exchange.header(HttpHeaderNames.USER_AGENT))
                .forEach(pipeline::addLast);
        pipeline.remove(this);
    }

    private static void guarded(Exchange exchange, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | StackOverflowError e) {
            Problem problem = Problem.of(e);
            exchange.fail(
                    problem.kind() == ProblemKind.QUERY
                            ? new Problem(ProblemKind.BAD_REQUEST, problem.getMessage())
                            : problem);
        }
    }

    private void startIdleLimit(ChannelHandlerContext context) {
        stopIdleLimit();
        idleLimit = context.executor()
                .schedule(() -> context.close(), surplus ? SURPLUS_IDLE_SECONDS : IDLE_SECONDS, TimeUnit.SECONDS);
    }

    private void stopIdleLimit() {
        if (idleLimit != null) {
            idleLimit.cancel(false);
        }
    }
}
