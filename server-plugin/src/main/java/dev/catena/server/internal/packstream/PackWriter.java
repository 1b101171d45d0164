package dev.catena.server.internal.packstream;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Writes whole messages, in Bolt's chunks, into a buffer on the heap. One thread may use it at a time. */
public final class PackWriter {
    private static final int FIRST_BYTES = 256;
    private static final int MAX_CHUNK_BYTES = 0xFFFF;
    private static final int MAX_BYTES = 1 << 30;
    private static final byte[] NOTHING = {};

    private final LongConsumer memory;
    private byte[] bytes = NOTHING;
    private int size;
    private int messageStart;

    /** @param memory is told of each allocation beforehand, and may refuse it by throwing */
    public PackWriter(LongConsumer memory) {
        this.memory = memory;
    }

    public int size() {
        return size;
    }

    /** The messages since a size, until more is written. */
    public ByteBuffer since(int earlierSize) {
        return ByteBuffer.wrap(bytes, earlierSize, size - earlierSize);
    }

    /** Gives the messages away, and starts afresh. */
    public ByteBuf take() {
        ByteBuf taken = Unpooled.wrappedBuffer(bytes, 0, size);
        bytes = NOTHING;
        size = 0;
        return taken;
    }

    /** Takes over another writer's messages. */
    public void append(PackWriter other) {
        raw(other.bytes, other.size);
        other.bytes = NOTHING;
        other.size = 0;
    }

    public void beginMessage(int tag, int fields) {
        messageStart = size;
        number(0, Short.BYTES);
        structure(tag, fields);
    }

    public void endMessage() {
        int length = size - messageStart - Short.BYTES;
        int headers = (length - 1) / MAX_CHUNK_BYTES;
        room(Short.BYTES * headers);
        int end = size + Short.BYTES * headers;
        // From the last chunk backwards, each moves up by the headers before it.
        for (int chunk = headers; chunk >= 0; chunk--) {
            int from = messageStart + Short.BYTES + chunk * MAX_CHUNK_BYTES;
            int chunkBytes = Math.min(MAX_CHUNK_BYTES, length - chunk * MAX_CHUNK_BYTES);
            if (chunk > 0) {
                System.arraycopy(bytes, from, bytes, from + Short.BYTES * chunk, chunkBytes);
            }
            size = from + Short.BYTES * (chunk - 1);
            number(chunkBytes, Short.BYTES);
        }
        size = end;
        number(0, Short.BYTES);
    }

    void structure(int tag, int fields) {
        number((Marker.STRUCTURE | fields) << Byte.SIZE | tag, Short.BYTES);
    }

    void nothing() {
        number(Marker.NULL, 1);
    }

    void truth(boolean value) {
        number(value ? Marker.TRUE : Marker.FALSE, 1);
    }

    void whole(long value) {
        if (value >= -Marker.TINY && value <= Byte.MAX_VALUE) {
            number(value, 1);
            return;
        }
        int width = value == (byte) value ? 0 : value == (short) value ? 1 : value == (int) value ? 2 : 3;
        number(Marker.INT_8 + width, 1);
        number(value, 1 << width);
    }

    void real(double value) {
        number(Marker.FLOAT, 1);
        number(Double.doubleToRawLongBits(value), Long.BYTES);
    }

    void text(String value) {
        room(value.length());
        byte[] encoded = value.getBytes(StandardCharsets.UTF_8);
        sized(Marker.TINY_STRING, Marker.STRING, encoded.length);
        raw(encoded, encoded.length);
    }

    void bytes(byte[] value) {
        sized(Marker.BYTES, value.length);
        raw(value, value.length);
    }

    void list(int members) {
        sized(Marker.TINY_LIST, Marker.LIST, members);
    }

    void map(int entries) {
        sized(Marker.TINY_MAP, Marker.MAP, entries);
    }

    private void sized(int tinyMarker, int marker, int count) {
        if (count < Marker.TINY) {
            number(tinyMarker | count, 1);
        } else {
            sized(marker, count);
        }
    }

    private void sized(int marker, int count) {
        int width = count < 1 << Byte.SIZE ? 0 : count < 1 << Short.SIZE ? 1 : 2;
        number(marker + width, 1);
        number(count, 1 << width);
    }

    private void number(long value, int count) {
        room(count);
        for (int shift = Byte.SIZE * (count - 1); shift >= 0; shift -= Byte.SIZE) {
            bytes[size++] = (byte) (value >> shift);
        }
    }

    private void raw(byte[] source, int count) {
        room(count);
        System.arraycopy(source, 0, bytes, size, count);
        size += count;
    }

    private void room(int more) {
        if (more > bytes.length - size) {
            if (more > MAX_BYTES - size) {
                throw new Problem(ProblemKind.LIMIT, "A row of the answer is larger than " + MAX_BYTES + " bytes");
            }
            int length = Math.max(Math.max(FIRST_BYTES, size + more), (int) Math.min(MAX_BYTES, 2L * bytes.length));
            memory.accept(length);
            bytes = Arrays.copyOf(bytes, length);
        }
    }
}
