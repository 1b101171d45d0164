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
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * An answer that leaves in chunks as it is made; a short one leaves whole. What leaves ends between items. A failure after
 * the first chunk can no longer change the status, so it breaks the transfer off, and no client takes it for complete.
 */
public final class StreamedReply implements Reply {
    private static final int CHUNK_BYTES = 32 << 10;

    /** The layout of a body. */
    public interface Body {
        String contentType();

        /** Starts afresh. */
        void open(OutputStream out, Results results) throws IOException;

        void add(OutputStream out, @Nullable Object item, boolean first) throws IOException;

        void close(OutputStream out, Results results) throws IOException;

        /** What it keeps of the items so far, in place of writing them. */
        default long heldBytes() {
            return 0;
        }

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
    private final OutputStream out = new Chunker();
    private boolean cutInItem;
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
    public String protocol() {
        return "http";
    }

    @Override
    public void begin(Results results) {
        chunk.reset();
        headed = false;
        cutInItem = false;
        first = true;
        try {
            body.open(out, results);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void add(@Nullable Object item) {
        try {
            body.add(out, item, first);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        first = false;
        outlet.freeWorkingMemory();
        outlet.reserveWorkingMemory(body.heldBytes());
        if (chunk.size() >= CHUNK_BYTES || (cutInItem && chunk.size() > 0)) {
            holdChunk();
        }
        cutInItem = false;
    }

    @Override
    public void end(Results results) {
        try {
            body.close(out, results);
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

    private void holdChunk() {
        if (!headed) {
            outlet.hold(exchange.streamHead(body.contentType()), 0);
            headed = true;
        }
        outlet.hold(new DefaultHttpContent(Unpooled.wrappedBuffer(chunk.toByteArray())), chunk.size());
        chunk.reset();
    }

    /** Hands a long item to the outlet piece by piece, so that its memory is counted as it grows. */
    private final class Chunker extends OutputStream {
        @Override
        public void write(int unit) {
            chunk.write(unit);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int done = 0; done < length; done += CHUNK_BYTES) {
                chunk.write(bytes, offset + done, Math.min(CHUNK_BYTES, length - done));
                if (chunk.size() >= 2 * CHUNK_BYTES) {
                    holdChunk();
                    cutInItem = true;
                }
            }
        }
    }
}
