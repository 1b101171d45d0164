package dev.catena.server.internal.run;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.server.internal.net.Connections;
import dev.catena.storage.LimitException;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The way out for one answer. Messages are held until released, so that a transaction can be run again unseen, and a
 * release waits while the client is behind, so that a slow reader costs a buffer and no more. Held messages are on the
 * heap and need no freeing. They, and what is on its way to becoming one, draw on the pool of query memory.
 */
public final class Outlet {
    private static final String ACTIVITY = "Encoding the answer";
    private static final long MAX_BUFFER_BYTES = 1 << 20;
    private static final int BUFFERS_IN_POOL = 16;
    private static final long PROGRESS_MILLIS = 100;

    private final Channel channel;
    private final long stallMillis;
    private final List<Object> held = new ArrayList<>();
    private long heldBytes;
    private boolean started;
    private @Nullable ChannelFuture lastSent;
    private long unsentBytes;
    private long workingBytes;

    /** Null until a worker has the request. */
    private @Nullable Reservation memory;

    public Outlet(Channel channel, long stallMillis) {
        this.channel = channel;
        this.stallMillis = stallMillis;
    }

    public Channel channel() {
        return channel;
    }

    /** @throws LimitException if the pool has no room for it */
    public void hold(Object message, int bytes) {
        memory().add(bytes, ACTIVITY);
        heldBytes += bytes;
        held.add(message);
    }

    /** Counts memory for results that are being converted or serialised, until {@link #freeWorkingMemory}. */
    public void reserveWorkingMemory(long bytes) {
        memory().add(bytes, ACTIVITY);
        workingBytes += bytes;
    }

    public void freeWorkingMemory() {
        memory().add(-workingBytes, ACTIVITY);
        workingBytes = 0;
    }

    /** Whether the results at hand should become a message, however few they are. */
    public boolean isWorkingMemoryFull() {
        return workingBytes > bufferBytes();
    }

    /** What has been sent, if that is so much that a release would wait for it; and otherwise null. */
    public @Nullable ChannelFuture backlog() {
        return lastSent != null
                        && !lastSent.isDone()
                        && (!channel.isWritable()
                                || unsentBytes > channel.config().getWriteBufferHighWaterMark())
                ? lastSent
                : null;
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

    void setPaused(boolean paused) {
        memory().setPaused(paused);
    }

    long heldBytes() {
        return heldBytes;
    }

    /** How much is worth keeping back, of an answer that could leave. */
    long bufferBytes() {
        return Math.min(MAX_BUFFER_BYTES, memory().pool().limit() / BUFFERS_IN_POOL);
    }

    void drawOn(Reservation reservation) {
        memory = reservation;
    }

    /** Drops what is held, and gives back all the request's memory. */
    void close() {
        held.clear();
        if (memory != null) {
            memory.close();
        }
    }

    void discard() {
        held.clear();
        memory().add(-heldBytes, ACTIVITY);
        heldBytes = 0;
        freeWorkingMemory();
    }

    /** If it throws, what is still held has not been sent. */
    void release() throws InterruptedException {
        int highWaterBytes = channel.config().getWriteBufferHighWaterMark();
        if (lastSent != null && lastSent.isDone()) {
            unsentBytes = 0;
        }
        // The channel does not count what is still on its way to the event loop.
        if (!held.isEmpty() && (!channel.isWritable() || unsentBytes > highWaterBytes)) {
            awaitSent();
        }
        if (!held.isEmpty()) {
            lastSent = Connections.send(channel, held.toArray());
            unsentBytes += heldBytes;
            held.clear();
        }
        started = true;
        // More than a buffer's worth stays reserved until the client has it.
        if (heldBytes > 2L * highWaterBytes) {
            awaitSent();
        }
        memory().add(-heldBytes, ACTIVITY);
        heldBytes = 0;
    }

    /** Closes the connection in place of an answer, which tells the client that it cannot know the outcome. */
    void abort() {
        Connections.abort(channel);
    }

    private void awaitSent() throws InterruptedException {
        // An empty write completes when everything before it has gone.
        ChannelFuture sent = Connections.send(channel, Unpooled.EMPTY_BUFFER);
        memory().setPaused(true);
        try {
            long backlog = channel.bytesBeforeWritable();
            for (long stalledMillis = 0; !sent.await(PROGRESS_MILLIS); ) {
                long now = channel.bytesBeforeWritable();
                stalledMillis = now == backlog ? stalledMillis + PROGRESS_MILLIS : 0;
                backlog = now;
                if (stalledMillis >= stallMillis) {
                    abort();
                    throw new Problem(ProblemKind.CANCELLED, "The client stopped reading");
                }
            }
        } finally {
            memory().setPaused(false);
        }
        unsentBytes = 0;
    }

    private Reservation memory() {
        return Objects.requireNonNull(memory);
    }
}
