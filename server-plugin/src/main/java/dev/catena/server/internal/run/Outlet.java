package dev.catena.server.internal.run;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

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
        channel.writeAndFlush(message).addListener(sent -> {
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

    void release() throws InterruptedException {
        // An empty write completes when everything before it has gone.
        if (!channel.isWritable()
                && !channel.writeAndFlush(Unpooled.EMPTY_BUFFER).await(stallMillis)) {
            channel.close();
            throw new Problem(ProblemKind.CANCELLED, "The client stopped reading");
        }
        started = true;
        int last = held.size() - 1;
        for (int index = 0; index < last; index++) {
            channel.write(held.get(index));
        }
        if (last >= 0) {
            channel.writeAndFlush(held.get(last));
        }
        discard();
    }
}
