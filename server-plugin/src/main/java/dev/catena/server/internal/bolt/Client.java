package dev.catena.server.internal.bolt;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.packstream.PackWriter;
import dev.catena.server.internal.packstream.ValueWriter;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The other side of a connection: what it speaks, and the answers that are on their way to it. For one thread at a time. */
final class Client {
    /** Answers leave in pieces of about this size. */
    static final int PIECE_BYTES = 1 << 15;

    static final int RECORD = 0x71;

    private static final int SUCCESS = 0x70;
    private static final int IGNORED = 0x7E;
    private static final int FAILURE = 0x7F;

    final Service service;
    final Channel channel;
    final Version version;

    /** Has the session look for something to do. Any thread may call it. */
    final Runnable wake;

    ValueWriter.Forms forms;

    /** What it said in its greeting. */
    Fields greeting = Fields.NONE;

    private final PackWriter out = new PackWriter(bytes -> {});
    private @Nullable ChannelFuture backlog;
    private boolean left;

    Client(Service service, Channel channel, Version version, Runnable wake) {
        this.service = service;
        this.channel = channel;
        this.version = version;
        this.wake = wake;
        this.forms = new ValueWriter.Forms(version.hasElementIds(), version.hasElementIds());
    }

    String id() {
        return "bolt-" + channel.id().asShortText();
    }

    void succeed(Map<String, ?> metadata) {
        new ValueWriter(out, forms).message(SUCCESS, metadata);
    }

    void fail(Map<String, ?> metadata) {
        new ValueWriter(out, forms).message(FAILURE, metadata);
    }

    void ignore() {
        out.beginMessage(IGNORED, 0);
        out.endMessage();
    }

    void append(PackWriter records) {
        out.append(records);
    }

    void flush() {
        int bytes = out.size();
        if (bytes > 0) {
            ChannelFuture sent = Connections.send(channel, out.take());
            if (bytes >= PIECE_BYTES || !channel.isWritable()) {
                await(sent);
            }
        }
    }

    /** Says that nothing more is to be done until something has been sent. */
    void await(ChannelFuture sent) {
        backlog = sent;
        sent.addListener(done -> wake.run());
    }

    /** Whether it has yet to take what it was sent. */
    boolean isBehind() {
        if (out.size() >= PIECE_BYTES) {
            flush();
        }
        return backlog != null && !backlog.isDone();
    }

    /** Closes the connection once the answers so far have left, or have stalled. */
    void hangUp() {
        left = true;
        service.outlet(channel).breakOff(out.take());
    }

    boolean hasLeft() {
        return left;
    }
}
