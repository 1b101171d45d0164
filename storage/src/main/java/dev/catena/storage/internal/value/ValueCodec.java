package dev.catena.storage.internal.value;

import com.esotericsoftware.kryo.Kryo;
import dev.catena.storage.CoordinateSystem;
import dev.catena.storage.LimitException;
import dev.catena.storage.Point;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A value is a tag byte and a body. Any thread may use a codec.
 *
 * <pre>
 * 0 null   1 false   2 true                      no body
 * 3 Byte   4 Short   5 Integer   6 Long          signed varint
 * 7 Float   8 Double                             IEEE 754 bits
 * 9 String   10 Character   11 Class             text; varint; the name as text
 * 12 BigInteger   13 BigDecimal                  sized two's complement; signed scale, then the same
 * 14 UUID   15 ByteBuffer   16 InetAddress       16 bytes; sized bytes; sized bytes
 * 17 List   18 Set   19 Map                      varint count, then values, or keys and values in turn
 * 20 array                                       see {@link ArrayCodec}
 * 21 registered class                            sized bytes from Kryo
 * 22 Point                                       varint srid, then two or three times IEEE 754 bits
 * 23 List of Double   24 float[]                 see {@link FloatsCodec}
 * 32 and up                                      see {@link TemporalCodec}
 * </pre>
 */
public final class ValueCodec {
    public static final int MAX_DEPTH = 64;
    public static final int MAX_VALUE_BYTES = 64 << 20;

    private static final int NULL = 0;
    private static final int FALSE = 1;
    private static final int TRUE = 2;
    private static final int BYTE = 3;
    private static final int SHORT = 4;
    private static final int INTEGER = 5;
    private static final int LONG = 6;
    private static final int FLOAT = 7;
    private static final int DOUBLE = 8;
    private static final int STRING = 9;
    private static final int CHARACTER = 10;
    private static final int CLASS = 11;
    private static final int BIG_INTEGER = 12;
    private static final int BIG_DECIMAL = 13;
    private static final int UNIQUE_ID = 14;
    private static final int BYTE_BUFFER = 15;
    private static final int ADDRESS = 16;
    private static final int LIST = 17;
    private static final int SET = 18;
    private static final int MAP = 19;
    private static final int ARRAY = 20;
    private static final int REGISTERED = 21;
    private static final int POINT = 22;
    private static final int FLOAT_LIST = 23;
    private static final int FLOAT_ARRAY = 24;

    /** Reads registered classes as {@link Opaque} bytes, so that indexes and recovery need no user code. */
    public static final ValueCodec OPAQUE = new ValueCodec(null, Mode.OPAQUE);

    /** How it reads the values that need user code. */
    private enum Mode {
        STRICT,
        LENIENT,
        OPAQUE
    }

    private final @Nullable KryoValues registered;
    private final Mode mode;

    public ValueCodec(@Nullable Consumer<Kryo> registrations) {
        this(registrations == null ? null : new KryoValues(registrations), Mode.STRICT);
    }

    private ValueCodec(@Nullable KryoValues registered, Mode mode) {
        this.registered = registered;
        this.mode = mode;
    }

    /** One that does not fail on a value whose class this process lacks, but gives a map of the reason and what is stored. */
    public ValueCodec lenient() {
        return new ValueCodec(registered, Mode.LENIENT);
    }

    public void write(ByteWriter out, @Nullable Object value) {
        write(out, value, out.length(), 0);
    }

    public byte[] encode(@Nullable Object value) {
        ByteWriter out = new ByteWriter();
        write(out, value);
        return out.toArray();
    }

    /** The value as {@link #OPAQUE} would read it back. */
    public @Nullable Object toOpaque(@Nullable Object value) {
        boolean plain = value instanceof String || value instanceof Long || value instanceof Integer;
        return plain ? value : OPAQUE.read(new ByteReader(encode(value)));
    }

    void write(ByteWriter out, @Nullable Object value, int start, int depth) {
        if (depth > MAX_DEPTH) {
            throw new LimitException("A value cannot be nested more than " + MAX_DEPTH + " deep, or contain itself");
        }
        if (value == null) {
            out.writeByte(NULL);
        } else if (value instanceof String text) {
            checkSize(text.length());
            out.writeByte(STRING).writeText(text);
        } else if (!(value instanceof Number number && writeNumber(out, number))
                && !writeScalar(out, value)
                && !TemporalCodec.write(out, value)) {
            writeComposite(out, value, start, depth + 1);
        }
        checkSize(out.length() - start);
    }

    static void checkSize(long bytes) {
        if (bytes > MAX_VALUE_BYTES) {
            throw new LimitException("A value cannot be larger than " + (MAX_VALUE_BYTES >> 20) + " MiB");
        }
    }

    private static boolean writeNumber(ByteWriter out, Number value) {
        if (value instanceof Long) {
            out.writeByte(LONG).writeSigned(value.longValue());
        } else if (value instanceof Integer) {
            out.writeByte(INTEGER).writeSigned(value.longValue());
        } else if (value instanceof Double) {
            out.writeByte(DOUBLE).writeLong(Double.doubleToRawLongBits(value.doubleValue()));
        } else if (value instanceof Float) {
            out.writeByte(FLOAT).writeInt(Float.floatToRawIntBits(value.floatValue()));
        } else if (value instanceof Short || value instanceof Byte) {
            out.writeByte(value instanceof Short ? SHORT : BYTE).writeSigned(value.longValue());
        } else if (value instanceof BigInteger big) {
            out.writeByte(BIG_INTEGER).writeSized(big.toByteArray());
        } else if (value instanceof BigDecimal big) {
            out.writeByte(BIG_DECIMAL).writeSigned(big.scale());
            out.writeSized(big.unscaledValue().toByteArray());
        } else {
            return false;
        }
        return true;
    }

    private static boolean writeScalar(ByteWriter out, Object value) {
        if (value instanceof Boolean truth) {
            out.writeByte(truth ? TRUE : FALSE);
        } else if (value instanceof Character character) {
            out.writeByte(CHARACTER).writeVarint(character);
        } else if (value instanceof UUID id) {
            out.writeByte(UNIQUE_ID).writeLong(id.getMostSignificantBits()).writeLong(id.getLeastSignificantBits());
        } else if (value instanceof Point point) {
            out.writeByte(POINT).writeVarint(point.srid());
            out.writeLong(Double.doubleToLongBits(point.x())).writeLong(Double.doubleToLongBits(point.y()));
            if (point.system().hasThreeDimensions()) {
                out.writeLong(Double.doubleToLongBits(point.z()));
            }
        } else if (value instanceof ByteBuffer buffer) {
            checkSize(buffer.remaining());
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            out.writeByte(BYTE_BUFFER).writeSized(bytes);
        } else if (value instanceof InetAddress address) {
            out.writeByte(ADDRESS).writeSized(address.getAddress());
        } else if (value instanceof Class<?> type && !type.isPrimitive()) {
            out.writeByte(CLASS).writeText(type.getName());
        } else {
            return false;
        }
        return true;
    }

    private void writeComposite(ByteWriter out, Object value, int start, int depth) {
        if (value instanceof float[] floats) {
            FloatsCodec.write(out.writeByte(FLOAT_ARRAY), floats);
        } else if (ArrayCodec.handles(value)) {
            ArrayCodec.write(out.writeByte(ARRAY), value, element -> write(out, element, start, depth));
        } else if (value instanceof Opaque unread) {
            out.writeByte(REGISTERED).writeSized(unread.bytes().array());
        } else if (registered != null && registered.handles(value)) {
            out.writeByte(REGISTERED).writeSized(registered.encode(value));
        } else if (value instanceof List<?> || value instanceof Set<?>) {
            writeCollection(out, (Collection<?>) value, start, depth);
        } else if (value instanceof Map<?, ?> map) {
            out.writeByte(MAP).writeVarint(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(out, entry.getKey(), start, depth);
                write(out, entry.getValue(), start, depth);
            }
        } else {
            throw new IllegalArgumentException(
                    "A value of " + value.getClass() + " cannot be stored unless that class is registered with Kryo");
        }
    }

    private void writeCollection(ByteWriter out, Collection<?> elements, int start, int depth) {
        float[] floats = elements instanceof List<?> list ? FloatsCodec.narrowed(list) : null;
        if (floats != null) {
            FloatsCodec.write(out.writeByte(FLOAT_LIST), floats);
            return;
        }
        // Counted by iterating, since some sets hold an element more than once and do not say so in their size.
        List<@Nullable Object> all = new ArrayList<>();
        elements.iterator().forEachRemaining(all::add);
        out.writeByte(elements instanceof List<?> ? LIST : SET).writeVarint(all.size());
        all.forEach(element -> write(out, element, start, depth));
    }

    /** Reads a value as a vector, without a list in between if it is packed. Null if it is none. */
    public static float @Nullable [] readVector(ByteReader in) {
        int tag = in.array()[in.position()];
        if (tag != FLOAT_LIST && tag != FLOAT_ARRAY) {
            return VectorSimilarity.vectorOf(OPAQUE.read(in));
        }
        in.skip(1);
        return FloatsCodec.read(in);
    }

    /** Reads a value in place. Small whole numbers, which filters meet most, need no reader. */
    public @Nullable Object read(byte[] bytes, int at) {
        int tag = bytes[at];
        if ((tag == INTEGER || tag == LONG) && at + 2 < bytes.length && (bytes[at + 1] & bytes[at + 2]) >= 0) {
            // With no branch on the length, which the processor could not predict.
            int zigzag = bytes[at + 1] & 0x7F | bytes[at + 2] << 7 & bytes[at + 1] >> 7;
            int number = zigzag >>> 1 ^ -(zigzag & 1);
            return tag == LONG ? (Object) (long) number : (Object) number;
        }
        return read(new ByteReader().reset(bytes, at, bytes.length - at));
    }

    public @Nullable Object read(ByteReader in) {
        int tag = in.readByte();
        return switch (tag) {
            case NULL -> null;
            case FALSE -> Boolean.FALSE;
            case TRUE -> Boolean.TRUE;
            case INTEGER -> Integer.valueOf(in.readSignedInt());
            case LONG -> Long.valueOf(in.readSigned());
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(in.readLong()));
            case STRING -> in.readText();
            default -> readRare(tag, in);
        };
    }

    private Object readRare(int tag, ByteReader in) {
        return switch (tag) {
            case BYTE -> Byte.valueOf((byte) in.readSigned());
            case SHORT -> Short.valueOf((short) in.readSigned());
            case FLOAT -> Float.valueOf(Float.intBitsToFloat(in.readInt()));
            case CHARACTER -> Character.valueOf((char) in.readVarint());
            case CLASS -> readClass(in.readText());
            case BIG_INTEGER -> new BigInteger(in.readSized());
            case BIG_DECIMAL -> {
                int scale = in.readSignedInt();
                yield new BigDecimal(new BigInteger(in.readSized()), scale);
            }
            case UNIQUE_ID -> new UUID(in.readLong(), in.readLong());
            case BYTE_BUFFER -> ByteBuffer.wrap(in.readSized());
            case POINT -> readPoint(in);
            case ADDRESS -> address(in.readSized());
            case LIST -> readAll(in, new ArrayList<>());
            case SET -> readAll(in, new LinkedHashSet<>());
            case MAP -> readMap(in);
            case FLOAT_LIST -> FloatsCodec.widened(FloatsCodec.read(in));
            case FLOAT_ARRAY -> FloatsCodec.read(in);
            case ARRAY -> ArrayCodec.read(in, this);
            case REGISTERED -> readRegistered(in.readSized());
            default -> TemporalCodec.read(tag, in);
        };
    }

    private static Point readPoint(ByteReader in) {
        int srid = in.readCount();
        return new Point(
                srid,
                Double.longBitsToDouble(in.readLong()),
                Double.longBitsToDouble(in.readLong()),
                CoordinateSystem.of(srid).hasThreeDimensions() ? Double.longBitsToDouble(in.readLong()) : Double.NaN);
    }

    private Object readAll(ByteReader in, Collection<@Nullable Object> into) {
        for (int left = in.readCount(); left > 0; left--) {
            into.add(read(in));
        }
        return into;
    }

    private Object readMap(ByteReader in) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            map.put(read(in), read(in));
        }
        return map;
    }

    private Object readRegistered(byte[] bytes) {
        if (mode == Mode.OPAQUE) {
            return new Opaque(ByteBuffer.wrap(bytes));
        }
        try {
            if (registered == null) {
                throw new IllegalStateException(
                        "A stored value needs a Kryo registration, and the store was given none");
            }
            return registered.decode(bytes);
        } catch (RuntimeException e) {
            return standIn(e, bytes);
        }
    }

    private Object readClass(String name) {
        if (mode == Mode.OPAQUE) {
            return new Opaque(ByteBuffer.wrap(encode(name)));
        }
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            return standIn(
                    new IllegalStateException("A stored value is the class " + name + ", which is not available", e),
                    name);
        }
    }

    private Map<String, Object> standIn(RuntimeException unreadable, Object stored) {
        if (mode != Mode.LENIENT) {
            throw unreadable;
        }
        Map<String, Object> standIn = new LinkedHashMap<>();
        standIn.put("unreadable", Objects.requireNonNullElse(unreadable.getMessage(), unreadable.toString()));
        standIn.put("stored", stored);
        return standIn;
    }

    private static InetAddress address(byte[] bytes) {
        try {
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new IllegalStateException("A stored address has " + bytes.length + " bytes", e);
        }
    }

    /** A value that only user code could rebuild. It equals another with the same bytes. */
    record Opaque(ByteBuffer bytes) {}
}
