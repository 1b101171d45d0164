package dev.catena.server.internal.bolt;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.List;
import java.util.function.Supplier;

/** Looks at a connection's first byte. No request of HTTP starts as Bolt's handshake does. */
public final class BoltDetector extends ChannelInboundHandlerAdapter {
    private static final byte FIRST_BYTE = 0x60;

    private final List<ChannelHandler> otherwise;
    private final Supplier<ChannelHandler> bolt;

    /** @param otherwise the handlers after it, which give way if it is Bolt */
    public BoltDetector(List<ChannelHandler> otherwise, Supplier<ChannelHandler> bolt) {
        this.otherwise = otherwise;
        this.bolt = bolt;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof ByteBuf bytes && bytes.isReadable()) {
            if (bytes.getByte(bytes.readerIndex()) == FIRST_BYTE) {
                otherwise.forEach(context.pipeline()::remove);
                context.pipeline().addLast(bolt.get());
            }
            context.pipeline().remove(this);
        }
        context.fireChannelRead(message);
    }
}
