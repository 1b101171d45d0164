package dev.catena.server.internal.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.driver.Responder;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.value.AnswerSize;
import dev.catena.server.internal.value.DriverValues;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Over HTTP, TinkerPop's answer is one response message. These write it an item at a time, not from a list. */
final class MessageBodies {
    private MessageBodies() {}

    static StreamedReply.Body of(
            String contentType, MessageSerializer<?> serializer, UUID id, DriverValues values, int maxBytes) {
        Envelope envelope = new Envelope(serializer, id);
        return serializer.getMapper() instanceof ObjectMapper mapper
                ? new GraphSon(contentType, envelope, mapper, values)
                : new GraphBinary(contentType, envelope, values, maxBytes);
    }

    private record Envelope(MessageSerializer<?> serializer, UUID id) {
        byte[] around(List<?> items) throws IOException {
            ResponseMessage message = ResponseMessage.build(id)
                    .code(ResponseStatusCode.SUCCESS)
                    .result(new ArrayList<>(items))
                    .create();
            return ByteBufUtil.getBytes(serializer.serializeResponseAsBinary(message, Responder.HEAP));
        }
    }

    /** Each version of GraphSON has its own envelope, which is found by writing one around a mark. */
    private record GraphSon(String contentType, Envelope envelope, ObjectMapper mapper, DriverValues values)
            implements StreamedReply.Body {
        private static final String MARK = "items go here";

        @Override
        public void open(OutputStream out, Results results) throws IOException {
            out.write(half(0));
        }

        @Override
        public void add(OutputStream out, @Nullable Object item, boolean first) throws IOException {
            if (!first) {
                out.write(',');
            }
            mapper.writeValue(out, values.convert(item));
        }

        @Override
        public void close(OutputStream out, Results results) throws IOException {
            out.write(half(1));
        }

        private byte[] half(int which) throws IOException {
            return new String(envelope.around(List.of(MARK)), UTF_8).split('"' + MARK + '"', 2)[which].getBytes(UTF_8);
        }
    }

    /** The envelope ends with the number of items, and they follow it. So they must wait, and their size is bounded. */
    private static final class GraphBinary implements StreamedReply.Body {
        private final String contentType;
        private final Envelope envelope;
        private final DriverValues values;
        private final int maxBytes;
        private final ByteArrayOutputStream items = new ByteArrayOutputStream();
        private byte[] head = {};
        private int count;

        GraphBinary(String contentType, Envelope envelope, DriverValues values, int maxBytes) {
            this.contentType = contentType;
            this.envelope = envelope;
            this.values = values;
            this.maxBytes = maxBytes;
        }

        @Override
        public String contentType() {
            return contentType;
        }

        @Override
        public void open(OutputStream out, Results results) throws IOException {
            head = envelope.around(List.of());
            items.reset();
            count = 0;
        }

        @Override
        public void add(OutputStream out, @Nullable Object item, boolean first) throws IOException {
            byte[] alone = envelope.around(Collections.singletonList(values.convert(item)));
            items.write(alone, head.length, alone.length - head.length);
            count++;
            if (items.size() > maxBytes) {
                throw new Problem(
                        ProblemKind.LIMIT,
                        "GraphBinary over HTTP cannot be streamed, and the answer is larger than " + maxBytes
                                + " bytes (maxContentLength). Use a websocket or GraphSON");
            }
        }

        @Override
        public long heldBytes() {
            // Its buffer grows by doubling.
            return 2L * items.size();
        }

        @Override
        public void close(OutputStream out, Results results) throws IOException {
            out.write(ByteBuffer.wrap(head)
                    .putInt(head.length - Integer.BYTES, count)
                    .array());
            items.writeTo(out);
        }
    }

    /** As the console prints results. */
    record Lines(LongConsumer memory) implements StreamedReply.Body {
        @Override
        public String contentType() {
            return "text/plain; charset=utf-8";
        }

        @Override
        public void open(OutputStream out, Results results) {}

        @Override
        public void add(OutputStream out, @Nullable Object item, boolean first) throws IOException {
            AnswerSize.report(item, memory);
            out.write(((first ? "==>" : "\n==>") + item).getBytes(UTF_8));
        }

        @Override
        public void close(OutputStream out, Results results) {}
    }
}
