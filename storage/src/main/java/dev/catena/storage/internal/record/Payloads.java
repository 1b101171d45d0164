package dev.catena.storage.internal.record;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one key holds. On an edge that is one value. On a vertex it is one or more of:
 *
 * <pre>
 * varint 8 * id + flags: 4 another follows, 2 has meta-properties, 1 the id is no such number
 * the value
 * with flag 1: the id, as a value
 * with flag 2: a varint count, and a varint key and a value for each
 * </pre>
 */
public final class Payloads {
    private static final int MORE = 4;
    private static final int META = 2;
    private static final int OTHER_ID = 1;
    private static final int FLAG_BITS = 3;

    private Payloads() {}

    public static void writeSingle(ByteWriter out, long id, @Nullable Object value, ValueCodec codec) {
        codec.write(out.writeVarint(id << FLAG_BITS), value);
    }

    public static void write(ByteWriter out, List<VertexValue> values, ValueCodec codec) {
        int left = values.size();
        for (VertexValue value : values) {
            long number = value.id() instanceof Long id && id >>> (Long.SIZE - FLAG_BITS - 1) == 0 ? id : -1;
            int flags = (--left > 0 ? MORE : 0) | (value.meta().isEmpty() ? 0 : META);
            out.writeVarint(number < 0 ? flags | OTHER_ID : number << FLAG_BITS | flags);
            codec.write(out, value.value());
            if (number < 0) {
                codec.write(out, value.id());
            }
            if (!value.meta().isEmpty()) {
                out.writeVarint(value.meta().size());
                value.meta().forEach((key, meta) -> codec.write(out.writeVarint(key), meta));
            }
        }
    }

    /** The one value, or {@link GraphView#SEVERAL}. */
    public static @Nullable Object single(Kind kind, byte[] bytes, int start, ValueCodec codec) {
        if (kind == Kind.EDGE) {
            return codec.read(bytes, start);
        }
        int lastOfId = start;
        while (bytes[lastOfId] < 0) {
            lastOfId++;
        }
        return (bytes[start] & MORE) != 0 ? GraphView.SEVERAL : codec.read(bytes, lastOfId + 1);
    }

    /** Reads the start of a vertex's payload. */
    public static boolean hasSeveral(ByteReader payload) {
        return (payload.readVarint() & MORE) != 0;
    }

    public static List<VertexValue> read(ByteReader payload, ValueCodec codec) {
        List<VertexValue> values = new ArrayList<>(1);
        while (payload.hasMore()) {
            values.add(readOne(payload, codec));
        }
        return values;
    }

    public static VertexValue readOne(ByteReader payload, ValueCodec codec) {
        long header = payload.readVarint();
        Object value = codec.read(payload);
        Object id = (header & OTHER_ID) != 0 ? codec.read(payload) : null;
        Map<Integer, @Nullable Object> meta = Collections.emptyMap();
        if ((header & META) != 0) {
            meta = new LinkedHashMap<>();
            for (int left = payload.readCount(); left > 0; left--) {
                meta.put(payload.readCount(), codec.read(payload));
            }
        }
        return new VertexValue(id != null ? id : (Object) (header >>> FLAG_BITS), value, meta);
    }

    /** Reads a vertex's next value, as a payload of its own. */
    public static byte[] cutOne(ByteReader payload) {
        int start = payload.position();
        readOne(payload, ValueCodec.OPAQUE);
        byte[] one = Arrays.copyOfRange(payload.array(), start, payload.position());
        one[0] = (byte) (one[0] & ~MORE);
        return one;
    }

    /** Adds a payload of one value to a longer one. */
    public static void appendOne(ByteWriter out, byte[] one, boolean anotherFollows) {
        out.writeByte(one[0] | (anotherFollows ? MORE : 0)).write(one, 1, one.length - 1);
    }

    /** Every value, as indexes see it; none for a missing payload. */
    public static List<@Nullable Object> opaqueValues(Kind kind, @Nullable ByteReader payload) {
        List<@Nullable Object> values = new ArrayList<>(1);
        if (payload != null && kind == Kind.EDGE) {
            values.add(ValueCodec.OPAQUE.read(payload));
        } else if (payload != null) {
            read(payload, ValueCodec.OPAQUE).forEach(value -> values.add(value.value()));
        }
        return values;
    }

    /** One list or array of numbers, or a vertex's several numbers, as a vector. Null for anything else. */
    public static float @Nullable [] vector(Kind kind, @Nullable ByteReader payload) {
        if (payload == null) {
            return null;
        }
        if (kind == Kind.VERTEX && (payload.array()[payload.position()] & MORE) != 0) {
            return VectorSimilarity.vectorOf(opaqueValues(kind, payload));
        }
        if (kind == Kind.VERTEX) {
            payload.readVarint();
        }
        return ValueCodec.readVector(payload);
    }
}
