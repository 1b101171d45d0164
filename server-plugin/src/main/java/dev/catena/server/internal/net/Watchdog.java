package dev.catena.server.internal.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.lang.ref.SoftReference;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Sees that a server is never up and deaf. It repairs what an Error has left behind in the network layer, and gives the
 * server up when a thread has ended or hangs, when no connection can be accepted, or when Java has lost a class.
 */
public final class Watchdog {
    private static final long CHECK_MILLIS = 200;
    private static final long PATIENCE_MILLIS = 30_000;

    /** A pause of the whole process counts for no more than this. */
    private static final long LONGEST_STEP_MILLIS = 2000;

    private static final int RESERVE_BYTES = 1 << 20;
    private static final long NOT_PROBING = -1;

    private final EventLoopGroup workers;
    private final ServerBootstrap children;
    private final Connections connections;
    private final Consumer<IllegalStateException> onFailure;
    private final @Nullable Throwable lostBefore = ErrorLog.lostClass();
    private final PeriodicTask task;
    private volatile EventLoopGuard[] guards;
    private volatile @Nullable Listener listener;
    private volatile @Nullable Listener second;
    private volatile boolean closed;

    /** Java clears it before it throws an OutOfMemoryError, also one that Netty swallows. */
    private SoftReference<Object> heapSensor = new SoftReference<>(new Object());

    /** Given up to make room for stopping. */
    @SuppressWarnings("UnusedVariable")
    private byte @Nullable [] reserve = new byte[RESERVE_BYTES - 64];

    private long checkedNanos = System.nanoTime();
    private long readyBeforeProbe = NOT_PROBING;
    private long deafMillis;

    /**
     * @param children has the options and the handler for accepted channels
     * @param onFailure stops the server. It is called again if it throws
     */
    public Watchdog(
            EventLoopGroup workers,
            ServerBootstrap children,
            Connections connections,
            Consumer<IllegalStateException> onFailure) {
        this.workers = workers;
        this.children = children;
        this.connections = connections;
        this.onFailure = onFailure;
        guards = StreamSupport.stream(workers.spliterator(), false)
                .map(EventLoopGuard::new)
                .toArray(EventLoopGuard[]::new);
        task = new PeriodicTask("catena-watchdog", CHECK_MILLIS, this::check);
    }

    /** Takes on the listening socket, unless it has one. */
    public void watch(ServerChannel bound) {
        if (listener == null && (second == null || second.channel() != bound)) {
            synchronized (this) {
                if (listener == null) {
                    Listener watched = new Listener(bound, workers, children, connections);
                    guards = ArrayUtils.add(guards, watched.guard());
                    listener = watched;
                }
            }
        }
    }

    /** Opens a second socket, whose connections are served like the first one's. */
    public void listenAlso(InetSocketAddress address) {
        ChannelFuture bound = children.clone()
                .group(workers, workers)
                .channel(
                        workers instanceof EpollEventLoopGroup
                                ? EpollServerSocketChannel.class
                                : NioServerSocketChannel.class)
                // Until it is known to be the second.
                .option(ChannelOption.AUTO_READ, false)
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close(0);
            throw new IllegalArgumentException("Cannot listen on " + address.getHostString() + ":" + address.getPort()
                    + ": the port is in use, or may not be bound");
        }
        Listener opened = new Listener((ServerChannel) bound.channel(), workers, children, connections);
        second = opened;
        opened.resume();
    }

    /** The socket that listens now. */
    public Channel listeningChannel() {
        return Objects.requireNonNull(listener).channel();
    }

    /** Stops listening. From here on, threads that end are no failure. */
    public void close(long waitMillis) {
        closed = true;
        task.close();
        Stream.of(listener, second)
                .filter(Objects::nonNull)
                .forEach(socket -> socket.close().awaitUninterruptibly(waitMillis));
    }

    private void check() {
        long now = System.nanoTime();
        long elapsedMillis = Math.min((now - checkedNanos) / 1_000_000, LONGEST_STEP_MILLIS);
        checkedNanos = now;
        // Judging comes first and allocates nothing, so that it also works in a heap that stays full.
        boolean ended = false;
        boolean hangs = false;
        for (EventLoopGuard guard : guards) {
            ended |= guard.loop().isShuttingDown();
            hangs |= guard.addSilence(elapsedMillis) > PATIENCE_MILLIS;
        }
        boolean deaf = readyBeforeProbe == connections.readyCount();
        deafMillis = deaf ? deafMillis + elapsedMillis : 0;
        Throwable lostClass = ErrorLog.lostClass();
        if (closed) {
            return;
        } else if (!ended && !hangs && deafMillis <= PATIENCE_MILLIS && lostClass == lostBefore) {
            repair(elapsedMillis, deaf);
            return;
        }
        reserve = null;
        if (lostClass != lostBefore) {
            fail("Java ran out of memory while it set up a class, and cannot try again: " + lostClass, lostClass);
        } else if (ended) {
            fail("a network thread has ended", null);
        } else {
            fail(
                    (hangs ? "a network thread did nothing" : "it could accept no connection") + " for "
                            + PATIENCE_MILLIS / 1000 + " seconds. Its heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB may be full",
                    null);
        }
    }

    private void repair(long elapsedMillis, boolean deaf) {
        Listener current = listener;
        boolean wasFull = heapSensor.get() == null;
        if (!deaf) {
            readyBeforeProbe = wasFull && current != null ? connections.readyCount() : NOT_PROBING;
        }
        if (wasFull) {
            heapSensor = new SoftReference<>(new Object());
        }
        for (EventLoopGuard guard : guards) {
            guard.sendHeartbeat();
            guard.repair(connections);
        }
        connections.sweep(elapsedMillis);
        if (second != null) {
            second.resume();
        }
        if (current != null) {
            if (!current.resume()) {
                readyBeforeProbe = deaf ? readyBeforeProbe : connections.readyCount();
            } else if (deaf) {
                current.probe();
            }
        }
    }

    private void fail(String reason, @Nullable Throwable cause) {
        onFailure.accept(new IllegalStateException("The server has stopped, because " + reason, cause));
        task.close();
    }
}
