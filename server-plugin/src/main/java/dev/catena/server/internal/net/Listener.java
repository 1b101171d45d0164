package dev.catena.server.internal.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The listening socket. Netty closes it when accepting throws an Error, and pauses it after other failures with a timer
 * that may fail too. So it is resumed, or bound again.
 */
final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int CONNECT_MILLIS = 1000;

    private final ServerBootstrap bootstrap;
    private final Connections connections;
    private final InetSocketAddress address;
    private final EventLoopGuard guard;
    private ChannelFuture binding;
    private boolean closed;

    /** @param children has the options and the handler for accepted channels, and nothing else */
    Listener(ServerChannel bound, EventLoopGroup workers, ServerBootstrap children, Connections connections) {
        this.connections = connections;
        address = (InetSocketAddress) bound.localAddress();
        guard = new EventLoopGuard(bound.eventLoop());
        bootstrap = children.clone().group(bound.eventLoop(), workers).channel(bound.getClass());
        binding = bound.newSucceededFuture();
        bound.pipeline().addFirst(new Tracker());
    }

    EventLoopGuard guard() {
        return guard;
    }

    synchronized Channel channel() {
        return binding.channel();
    }

    /** False if it was not listening. */
    synchronized boolean resume() {
        Channel channel = binding.channel();
        if (closed || !binding.isDone()) {
            return false;
        } else if (channel.isActive()) {
            channel.config().setAutoRead(true);
            channel.read();
            return true;
        }
        binding = bootstrap.clone().handler(new Tracker()).bind(address);
        LOG.warn("The socket at {} was closed by a failure, and is bound again", address);
        return false;
    }

    /** Connects to it and hangs up, which a working server notices. */
    void probe() {
        InetAddress host = address.getAddress();
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(
                    new InetSocketAddress(
                            host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host, address.getPort()),
                    CONNECT_MILLIS);
        } catch (IOException e) {
            LOG.debug("The server cannot reach its own port", e);
        }
    }

    synchronized ChannelFuture close() {
        closed = true;
        return binding.channel().close();
    }

    private final class Tracker extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            Channel accepted = (Channel) message;
            try {
                connections.accepted(accepted);
            } catch (OutOfMemoryError full) {
                accepted.unsafe().closeForcibly();
                return;
            }
            context.fireChannelRead(accepted);
        }
    }
}
