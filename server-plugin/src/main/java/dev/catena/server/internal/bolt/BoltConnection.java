package dev.catena.server.internal.bolt;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.concurrent.Future;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection's bytes: the handshake, and then chunks, which it joins into messages for a {@link Mailbox}. */
public final class BoltConnection extends ByteToMessageDecoder {
    private static final Logger LOG = LoggerFactory.getLogger(BoltConnection.class);
    private static final int MAGIC = 0x6060B017;
    private static final int OFFERS = 4;
    private static final long SIGN_IN_SECONDS = 30;

    /** Room for a greeting and a statement or two that a client sends before it is signed in. */
    private static final int MAX_BYTES_BEFORE_SIGN_IN = 1 << 17;

    private final Service service;
    private final SignIn signIn;
    private final boolean surplus;
    private final int maxMessageBytes;
    private @Nullable Mailbox mailbox;
    private @Nullable Future<?> signInLimit;
    private @Nullable ByteBuf begun;
    private boolean refused;

    /** @param surplus whether the server has too many connections, so that this one is only told so */
    public BoltConnection(Service service, SignIn signIn, boolean surplus) {
        this.service = service;
        this.signIn = signIn;
        this.surplus = surplus;
        this.maxMessageBytes = HeapLimits.requestBytes(service.settings());
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        signInLimit = context.executor()
                .schedule(
                        () -> {
                            if (mailbox == null || !mailbox.isSignedIn()) {
                                context.close();
                            }
                        },
                        SIGN_IN_SECONDS,
                        TimeUnit.SECONDS);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
        if (mailbox == null && !refused && in.readableBytes() >= Integer.BYTES * (1 + OFFERS)) {
            shakeHands(context.channel(), in);
        }
        while (mailbox != null
                && !refused
                && in.readableBytes() >= Short.BYTES
                && in.readableBytes() >= Short.BYTES + in.getUnsignedShort(in.readerIndex())) {
            readChunk(mailbox, in.readSlice(in.readUnsignedShort()));
        }
        if (refused) {
            in.skipBytes(in.readableBytes());
        }
    }

    private void shakeHands(Channel channel, ByteBuf in) {
        boolean bolt = in.readInt() == MAGIC;
        Version version = null;
        for (int offer = 0; offer < OFFERS; offer++) {
            Version offered = Version.among(in.readInt());
            version = version == null && bolt ? offered : version;
        }
        ChannelFuture answered = Connections.send(channel, Unpooled.copyInt(version == null ? 0 : version.bits()));
        if (version == null) {
            refused = true;
            answered.addListener(ChannelFutureListener.CLOSE);
        } else {
            mailbox = new Mailbox(service, channel, version, signIn, surplus);
        }
    }

    private void readChunk(Mailbox receiver, ByteBuf chunk) {
        int limit = receiver.isSignedIn() || !signIn.isRequired()
                ? maxMessageBytes
                : Math.min(maxMessageBytes, MAX_BYTES_BEFORE_SIGN_IN);
        if (!chunk.isReadable()) {
            // Between messages, an empty chunk only keeps the connection alive.
            if (begun != null) {
                receiver.add(ByteBufUtil.getBytes(begun, 0, begun.writerIndex(), false));
            }
            begun = null;
        } else if (chunk.readableBytes() > limit - (begun == null ? 0 : begun.writerIndex())) {
            refused = true;
            begun = null;
            receiver.refuse(new Problem(
                    ProblemKind.LIMIT,
                    "The request is larger than " + limit + " bytes"
                            + (limit == maxMessageBytes ? " (maxContentLength)" : "")));
        } else {
            begun = (begun == null ? Unpooled.buffer(chunk.readableBytes()) : begun).writeBytes(chunk);
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        discardSomeReadBytes();
        // Not for each message, so that those which came together are answered together.
        if (mailbox != null) {
            mailbox.wake();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) throws Exception {
        if (signInLimit != null) {
            signInLimit.cancel(false);
        }
        refused = true;
        if (mailbox != null) {
            mailbox.wake();
        }
        super.channelInactive(context);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent idle && idle.state() == IdleState.READER_IDLE) {
            context.close();
        } else if (event instanceof IdleStateEvent && mailbox != null) {
            context.writeAndFlush(Unpooled.copyShort(0));
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Connections.abort(context.channel());
        ErrorLog.inspect(cause);
        LOG.debug("Closing a Bolt connection", cause);
    }
}
