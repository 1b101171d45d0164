package dev.catena.server.internal.packstream;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one message. Nothing is made of a value before {@link #skip} has held its sizes against the bytes that there are,
 * and its nesting against the limit. Bad bytes give a {@link Problem}.
 */
public final class PackReader {
    private static final int NIBBLE = 0x0F;

    private final ByteBuf in;
    private final long maxNesting;

    /** The kind of the last marker, as the first of its run, and the size or the number that came with it. */
    private int kind;

    private long number;

    public PackReader(byte[] message, long maxNesting) {
        this.in = Unpooled.wrappedBuffer(message);
        this.maxNesting = maxNesting;
    }

    public int position() {
        return in.readerIndex();
    }

    public void moveTo(int position) {
        in.readerIndex(position);
    }

    public boolean isAtEnd() {
        return !in.isReadable();
    }

    /** Reads the start of a structure, and returns its number of fields. Its {@link #tag} follows. */
    public int structure() {
        marker();
        if (kind != Marker.STRUCTURE) {
            throw malformed("a message must be a structure");
        }
        return (int) number;
    }

    public int tag() {
        return need(1).readUnsignedByte();
    }

    /** Passes over a value, and returns how many values it is made of. */
    public long skip() {
        return skip(0);
    }

    private long skip(int depth) {
        marker();
        long members = kind == Marker.MAP ? 2 * number : kind == Marker.LIST || kind == Marker.STRUCTURE ? number : 0;
        if (kind == Marker.STRING || kind == Marker.BYTES) {
            need(number).skipBytes((int) number);
        } else if (kind == Marker.STRUCTURE) {
            tag();
        }
        if (members > 0 && depth >= maxNesting) {
            throw new Problem(
                    ProblemKind.LIMIT,
                    "The request is nested more than " + maxNesting + " deep (" + ServerOption.MAX_NESTING.key() + ")");
        }
        need(members);
        long values = 1;
        for (long member = 0; member < members; member++) {
            values += skip(depth + 1);
        }
        return values;
    }

    /** A value that has been skipped before. */
    public @Nullable Object read() {
        marker();
        int size = (int) number;
        return switch (kind) {
            case Marker.NULL -> null;
            case Marker.FALSE, Marker.TRUE -> kind == Marker.TRUE;
            case Marker.FLOAT -> Double.longBitsToDouble(number);
            case Marker.INT_64 -> number;
            case Marker.STRING -> text(size);
            case Marker.BYTES -> ByteBufUtil.getBytes(in.readSlice(size));
            case Marker.LIST -> list(size);
            case Marker.MAP -> map(size);
            default -> Structures.valueOf(tag(), list(size));
        };
    }

    private String text(int size) {
        if (!ByteBufUtil.isText(in, in.readerIndex(), size, StandardCharsets.UTF_8)) {
            throw malformed("a string is not UTF-8");
        }
        return in.readCharSequence(size, StandardCharsets.UTF_8).toString();
    }

    private List<@Nullable Object> list(int size) {
        List<@Nullable Object> members = new ArrayList<>(size);
        for (int index = 0; index < size; index++) {
            members.add(read());
        }
        return members;
    }

    private Map<String, @Nullable Object> map(int size) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (int index = 0; index < size; index++) {
            if (!(read() instanceof String key)) {
                throw malformed("a dictionary's key is no string");
            }
            entries.put(key, read());
        }
        return entries;
    }

    private void marker() {
        int marker = need(1).readUnsignedByte();
        kind = marker;
        number = 0;
        if ((byte) marker >= -Marker.TINY) {
            kind = Marker.INT_64;
            number = (byte) marker;
        } else if (marker < Marker.NULL) {
            number = marker & NIBBLE;
            kind = switch (marker & ~NIBBLE) {
                case Marker.TINY_STRING -> Marker.STRING;
                case Marker.TINY_LIST -> Marker.LIST;
                case Marker.TINY_MAP -> Marker.MAP;
                default -> Marker.STRUCTURE;
            };
        } else if (marker == Marker.FLOAT) {
            number = signed(Long.BYTES);
        } else if (marker >= Marker.INT_8 && marker <= Marker.INT_64) {
            kind = Marker.INT_64;
            number = signed(1 << (marker - Marker.INT_8));
        } else if (marker >= Marker.BYTES && marker < Marker.MAP + 3 && (marker & 3) != 3) {
            int bytes = 1 << (marker & 3);
            kind = marker & ~3;
            number = signed(bytes) & (1L << Byte.SIZE * bytes) - 1;
        } else if (marker > Marker.TRUE) {
            throw malformed("no value starts with the byte " + Integer.toHexString(marker));
        }
    }

    private long signed(int bytes) {
        need(bytes);
        return switch (bytes) {
            case Byte.BYTES -> in.readByte();
            case Short.BYTES -> in.readShort();
            case Integer.BYTES -> in.readInt();
            default -> in.readLong();
        };
    }

    private ByteBuf need(long bytes) {
        if (bytes > in.readableBytes()) {
            throw malformed("it ends too soon");
        }
        return in;
    }

    private Problem malformed(String reason) {
        return new Problem(
                ProblemKind.MALFORMED, "Cannot read the message at byte " + in.readerIndex() + ": " + reason);
    }
}
