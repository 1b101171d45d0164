package dev.catena.server.internal.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelPromise;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.EventExecutor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A server's connections, from the moment they are accepted. One that may have lost a message is closed: its client
 * would otherwise wait for ever, or take an answer with a hole for the whole. Any thread may call it.
 */
public final class Connections {
    private static final AttributeKey<State> STATE = AttributeKey.valueOf(Connections.class, "state");
    private static final long SET_UP_MILLIS = 10_000;
    private static final long CLOSE_MILLIS = 2000;

    private static final ChannelFutureListener ABORT_ON_FAILURE = write -> {
        if (!write.isSuccess()) {
            abort(write.channel());
        }
    };

    private static final class State {
        volatile boolean ready;
        volatile boolean aborted;
        long setUpMillis;
        long closingMillis;
    }

    private final Map<Channel, State> states = new ConcurrentHashMap<>();
    private final Consumer<Channel> onAborted;
    private final AtomicLong readied = new AtomicLong();

    /** @param onAborted does what the channel's close listeners do, since those may not have run */
    public Connections(Consumer<Channel> onAborted) {
        this.onAborted = onAborted;
    }

    /** Writes and flushes at least one message. If it throws, none of them is sent. */
    public static ChannelFuture send(Channel channel, Object... messages) {
        ChannelPromise sent = channel.newPromise().addListener(ABORT_ON_FAILURE);
        if (channel.eventLoop().inEventLoop()) {
            write(channel, messages, sent);
            return sent;
        }
        try {
            channel.eventLoop().execute(() -> write(channel, messages, sent));
            return sent;
        } catch (RejectedExecutionException stopped) {
            return channel.newFailedFuture(stopped);
        }
    }

    /** Runs tasks on a connection's event loop, and aborts it if one cannot be handed over. */
    public static Executor loopOf(Channel channel) {
        return task -> {
            try {
                channel.eventLoop().execute(task);
            } catch (RuntimeException | Error lost) {
                abort(channel);
            }
        };
    }

    /** Sends nothing more on a connection, and closes it now or as soon as that works. It never throws. */
    public static void abort(Channel channel) {
        try {
            State state = channel.attr(STATE).get();
            if (state != null) {
                state.aborted = true;
            }
            channel.close();
        } catch (Throwable notYet) {
            // The next sweep tries again.
        }
    }

    /** Notes that a connection has all its handlers. */
    public void ready(Channel channel) {
        track(channel).ready = true;
        readied.incrementAndGet();
    }

    void accepted(Channel channel) {
        track(channel);
    }

    long readyCount() {
        return readied.get();
    }

    void abortAllOn(EventExecutor loop) {
        states.forEach((channel, state) -> {
            if (channel.isRegistered() && channel.eventLoop() == loop) {
                state.aborted = true;
            }
        });
    }

    /** Closes what was aborted or never set up, and forgets what is closed. One thread calls it. */
    void sweep(long elapsedMillis) {
        states.forEach((channel, state) -> {
            state.setUpMillis += state.ready ? 0 : elapsedMillis;
            if (state.aborted || state.setUpMillis > SET_UP_MILLIS) {
                abort(channel);
                state.closingMillis += elapsedMillis;
                if (state.closingMillis > CLOSE_MILLIS) {
                    // Netty takes a close that failed half way for one that is still going on.
                    channel.unsafe().closeForcibly();
                }
            }
            if (!channel.isOpen()) {
                if (state.aborted) {
                    onAborted.accept(channel);
                }
                states.remove(channel);
            }
        });
    }

    private State track(Channel channel) {
        State state = states.computeIfAbsent(channel, unknown -> new State());
        channel.attr(STATE).set(state);
        return state;
    }

    private static void write(Channel channel, Object[] messages, ChannelPromise sent) {
        try {
            State state = channel.attr(STATE).get();
            boolean whole = state == null || !state.aborted;
            for (int index = 0; whole && index < messages.length; index++) {
                ChannelPromise written = index == messages.length - 1
                        ? sent
                        : channel.newPromise().addListener(ABORT_ON_FAILURE);
                whole = channel.write(messages[index], written).cause() == null;
            }
            if (whole) {
                channel.flush();
            } else {
                abort(channel);
                sent.cancel(false);
            }
        } catch (Throwable failure) {
            abort(channel);
            ErrorLog.inspect(failure);
        }
    }
}
