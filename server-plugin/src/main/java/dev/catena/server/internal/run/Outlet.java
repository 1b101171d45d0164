package dev.catena.server.internal.run;

import dev.catena.server.internal.net.Connections;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The way out for one answer. Messages are held until released, so that a transaction can be run again unseen, and a
 * release waits while the client is behind, so that a slow reader costs a buffer and no more. Held messages are on the
 * heap and need no freeing.
 */
public final class Outlet {
    private final Channel channel;
    private final long stallMillis;
    private final List<Object> held = new ArrayList<>();
    private long heldBytes;
    private boolean started;
    private @Nullable ChannelFuture lastSent;
    private long unsentBytes;

    public Outlet(Channel channel, long stallMillis) {
        this.channel = channel;
        this.stallMillis = stallMillis;
    }

    public Channel channel() {
        return channel;
    }

    public void hold(Object message, int bytes) {
        held.add(message);
        heldBytes += bytes;
    }

    /** Whether the client has been sent anything. */
    public boolean hasStarted() {
        return started;
    }

    /** Sends a last message and closes the connection, also if the client never takes it. */
    public void breakOff(Object message) {
        Future<?> patience = channel.eventLoop().schedule(() -> channel.close(), stallMillis, TimeUnit.MILLISECONDS);
        Connections.send(channel, message).addListener(sent -> {
            patience.cancel(false);
            channel.close();
        });
    }

    long heldBytes() {
        return heldBytes;
    }

    void discard() {
        held.clear();
        heldBytes = 0;
    }

    /** If it throws, nothing that is held has been sent. */
    void release() throws InterruptedException {
        if (lastSent != null && lastSent.isDone()) {
            unsentBytes = 0;
        }
        // The channel does not count what is still on its way to the event loop.
        if (!channel.isWritable() || unsentBytes > channel.config().getWriteBufferHighWaterMark()) {
            // An empty write completes when everything before it has gone.
            if (!Connections.send(channel, Unpooled.EMPTY_BUFFER).await(stallMillis)) {
                abort();
                throw new Problem(ProblemKind.CANCELLED, "The client stopped reading");
            }
            unsentBytes = 0;
        }
        if (!held.isEmpty()) {
            lastSent = Connections.send(channel, held.toArray());
            unsentBytes += heldBytes;
        }
        started = true;
        discard();
    }

    /** Closes the connection in place of an answer, which tells the client that it cannot know the outcome. */
    void abort() {
        Connections.abort(channel);
    }
}
