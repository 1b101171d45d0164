package dev.catena.server.internal.driver;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledHeapByteBuf;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.DataType;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryReader;
import org.apache.tinkerpop.gremlin.structure.io.binary.TypeSerializerRegistry;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.binary.RequestMessageSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one GraphBinary request. TinkerPop's reader allocates whatever length a message claims, so twenty bytes could
 * ask for two gigabytes. Every item takes at least a byte, so here all lengths together must fit in the message.
 */
final class BoundedBinaryReader extends GraphBinaryReader {
    /** The types in whose own bytes every integer is a length. */
    private static final Set<DataType> SIZED = EnumSet.of(
            DataType.STRING,
            DataType.LIST,
            DataType.SET,
            DataType.MAP,
            DataType.BYTEBUFFER,
            DataType.BIGINTEGER,
            DataType.BYTECODE,
            DataType.P,
            DataType.TEXTP,
            DataType.BULKSET,
            DataType.TREE);

    private final byte[] message;
    private final long maxDepth;
    private long unclaimedBytes;
    private int depth;
    private boolean inSizedType;

    BoundedBinaryReader(byte[] message, long maxDepth) {
        this.message = message;
        this.maxDepth = maxDepth;
        unclaimedBytes = message.length;
    }

    RequestMessage readRequest() throws IOException {
        return new RequestMessageSerializer().readValue(new CheckedBytes().writeBytes(message), this);
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // TinkerPop declares it so.
    public <T> T read(Buffer buffer) throws IOException {
        int start = buffer.readerIndex();
        boolean outer = enter(DataType.get(Byte.toUnsignedInt(message[start])));
        T value = super.read(buffer);
        leave(outer);
        return value;
    }

    @Override
    public <T> T readValue(Buffer buffer, Class<T> type, boolean nullable) throws IOException {
        boolean outer =
                enter(TypeSerializerRegistry.INSTANCE.getSerializer(type).getDataType());
        T value = super.readValue(buffer, type, nullable);
        leave(outer);
        return value;
    }

    private boolean enter(@Nullable DataType type) {
        if (++depth > maxDepth) {
            throw new Problem(
                    ProblemKind.LIMIT, "The request is nested too deeply (" + ServerOption.MAX_NESTING.key() + ")");
        } else if (type == DataType.GRAPH) {
            throw new Problem(ProblemKind.FORBIDDEN, "A request cannot hold a graph");
        }
        boolean outer = inSizedType;
        inSizedType = SIZED.contains(type);
        return outer;
    }

    private void leave(boolean outer) {
        depth--;
        inSizedType = outer;
    }

    private final class CheckedBytes extends UnpooledHeapByteBuf {
        CheckedBytes() {
            super(UnpooledByteBufAllocator.DEFAULT, message.length, message.length);
        }

        @Override
        public int readInt() {
            int value = super.readInt();
            if (inSizedType) {
                unclaimedBytes -= value;
                if (value < 0 || unclaimedBytes < 0) {
                    throw new IllegalArgumentException("a length of " + value + " does not fit in the message");
                }
            }
            return value;
        }
    }
}
