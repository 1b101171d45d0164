package dev.catena.server.internal.http;

import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.Reply;
import dev.catena.server.internal.run.Results;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * An answer that leaves in chunks as it is made; a short one leaves whole. Chunks end between items. A failure after
 * the first chunk can no longer change the status, so it breaks the transfer off, and no client takes it for complete.
 */
public final class StreamedReply implements Reply {
    private static final int CHUNK_BYTES = 32 << 10;

    /** The layout of a body. */
    public interface Body {
        String contentType();

        /** Starts afresh. */
        void open(ByteArrayOutputStream out, Results results) throws IOException;

        void add(ByteArrayOutputStream out, @Nullable Object item, boolean first) throws IOException;

        void close(ByteArrayOutputStream out, Results results) throws IOException;

        /** What follows the last whole item after a failure. */
        default byte[] trailer(Problem problem) {
            return new byte[0];
        }

        /** Whether its readers look for the trailer, so that the transfer can end in the ordinary way. */
        default boolean endsAfterTrailer() {
            return false;
        }
    }

    private final Exchange exchange;
    private final Outlet outlet;
    private final Body body;
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    private boolean headed;
    private boolean first;

    public StreamedReply(Exchange exchange, Outlet outlet, Body body) {
        this.exchange = exchange;
        this.outlet = outlet;
        this.body = body;
    }

    @Override
    public Outlet outlet() {
        return outlet;
    }

    @Override
    public void begin(Results results) {
        chunk.reset();
        headed = false;
        first = true;
        try {
            body.open(chunk, results);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void add(@Nullable Object item) {
        try {
            body.add(chunk, item, first);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        first = false;
        if (chunk.size() >= CHUNK_BYTES) {
            if (!headed) {
                outlet.hold(exchange.streamHead(body.contentType()), 0);
                headed = true;
            }
            outlet.hold(new DefaultHttpContent(Unpooled.wrappedBuffer(chunk.toByteArray())), chunk.size());
            chunk.reset();
        }
    }

    @Override
    public void end(Results results) {
        try {
            body.close(chunk, results);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] rest = chunk.toByteArray();
        outlet.hold(
                headed
                        ? new DefaultLastHttpContent(Unpooled.wrappedBuffer(rest))
                        : exchange.whole(200, body.contentType(), rest),
                rest.length);
    }

    @Override
    public void fail(Problem problem) {
        if (!outlet.hasStarted()) {
            exchange.fail(problem);
        } else if (body.endsAfterTrailer()) {
            Connections.send(
                    outlet.channel(), new DefaultLastHttpContent(Unpooled.wrappedBuffer(body.trailer(problem))));
        } else {
            outlet.breakOff(new DefaultHttpContent(Unpooled.wrappedBuffer(body.trailer(problem))));
        }
    }
}
