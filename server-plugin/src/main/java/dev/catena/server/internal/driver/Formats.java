package dev.catena.server.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.jspecify.annotations.Nullable;

/** The configured serializers, and the reading of requests with them. */
public final class Formats {
    /** What TinkerPop answers under when a request's own id cannot be read. */
    static final UUID NO_ID = RequestMessage.INVALID.getRequestId();

    /** A level of a traversal takes several levels of its encoding. */
    private static final int ENCODING_LEVELS = 4;

    private static final int BINARY_ID_END = 17;
    private static final Pattern TEXT_ID = Pattern.compile(
            "\"requestId\".{0,40}?(\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12})", Pattern.DOTALL);

    private final Map<String, MessageSerializer<?>> serializers;
    private final long maxDepth;

    public Formats(Map<String, MessageSerializer<?>> serializers, long maxNesting) {
        this.serializers = Map.copyOf(serializers);
        maxDepth = (maxNesting + 2) * ENCODING_LEVELS;
    }

    public @Nullable MessageSerializer<?> find(String mimeType) {
        return serializers.get(mimeType);
    }

    /** Reads the length and the name of the format that lead a binary request. */
    public MessageSerializer<?> readHeader(ByteBuf message) {
        int length = message.isReadable() ? message.readByte() : -1;
        String mimeType = length > 0 && length <= message.readableBytes()
                ? message.readCharSequence(length, UTF_8).toString()
                : "";
        MessageSerializer<?> serializer = find(mimeType);
        if (serializer == null) {
            throw new Problem(
                    ProblemKind.MALFORMED,
                    "The request's format is '" + mimeType + "', not one of " + new TreeSet<>(serializers.keySet()));
        }
        return serializer;
    }

    /** For text frames, and for answering a request whose format is not known. */
    MessageSerializer<?> fallback() {
        return serializers.getOrDefault(
                SerTokens.MIME_JSON, serializers.values().iterator().next());
    }

    /** Reads a request, and leaves the buffer as it was. */
    public RequestMessage read(MessageSerializer<?> serializer, ByteBuf message) {
        byte[] bytes = ByteBufUtil.getBytes(message);
        try {
            if (serializer instanceof GraphBinaryMessageSerializerV1) {
                return new BoundedBinaryReader(bytes, maxDepth).readRequest();
            }
            return serializer.deserializeRequest(Unpooled.wrappedBuffer(OlderStrategies.rewrite(bytes)));
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
            Problem problem = Problem.of(e);
            if (problem.kind() == ProblemKind.LIMIT || problem.kind() == ProblemKind.FORBIDDEN) {
                throw problem;
            }
            throw new Problem(
                    ProblemKind.MALFORMED, "The request cannot be read: " + ExceptionUtils.getRootCauseMessage(e));
        }
    }

    /** The id of a request that cannot be read. A driver waits for ever unless the refusal carries it. */
    static UUID salvageId(MessageSerializer<?> serializer, ByteBuf message) {
        int start = message.readerIndex();
        if (serializer instanceof GraphBinaryMessageSerializerV1) {
            return message.readableBytes() < BINARY_ID_END
                    ? NO_ID
                    : new UUID(message.getLong(start + 1), message.getLong(start + 1 + Long.BYTES));
        }
        Matcher id = TEXT_ID.matcher(message.toString(ISO_8859_1));
        return id.find() ? UUID.fromString(id.group(1)) : NO_ID;
    }
}
