package dev.catena.server.internal.bolt;

import dev.catena.server.internal.packstream.PackReader;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request, whose sizes and nesting have been checked. A field is read when it is asked for. */
final class Message {
    /** About the heap that a value takes once it is read, and copied for Cypher. */
    private static final int BYTES_PER_VALUE = 128;

    /** Only a statement's parameters may be larger, since they draw on the pool of query memory. */
    private static final int MAX_VALUES = 10_000;

    enum Type {
        HELLO(0x01, 1),
        GOODBYE(0x02, 0),
        RESET(0x0F, 0),
        RUN(0x10, 3),
        BEGIN(0x11, 1),
        COMMIT(0x12, 0),
        ROLLBACK(0x13, 0),
        DISCARD(0x2F, 1),
        PULL(0x3F, 1),
        TELEMETRY(0x54, 1),
        ROUTE(0x66, 3),
        LOGON(0x6A, 1),
        LOGOFF(0x6B, 0);

        private static final Type[] ALL = values();

        private final int tag;
        private final int fields;

        Type(int tag, int fields) {
            this.tag = tag;
            this.fields = fields;
        }

        private static Type of(int tag, int fields) {
            for (Type type : ALL) {
                if (type.tag == tag && type.fields == fields) {
                    return type;
                }
            }
            throw new Problem(
                    ProblemKind.MALFORMED,
                    "There is no message with the tag " + Integer.toHexString(tag) + " and " + fields + " fields");
        }
    }

    final Type type;
    final int bytes;

    private final PackReader reader;
    private final int[] starts;
    private final long[] values;

    Message(byte[] encoded, long maxNesting) {
        this.bytes = encoded.length;
        this.reader = new PackReader(encoded, maxNesting);
        int fields = reader.structure();
        this.type = Type.of(reader.tag(), fields);
        this.starts = new int[fields];
        this.values = new long[fields];
        for (int field = 0; field < fields; field++) {
            starts[field] = reader.position();
            values[field] = reader.skip();
        }
        if (!reader.isAtEnd()) {
            throw new Problem(ProblemKind.MALFORMED, "There are bytes after the end of a " + type);
        }
    }

    static boolean isReset(byte[] encoded) {
        return isBare(encoded, Type.RESET);
    }

    static boolean isGoodbye(byte[] encoded) {
        return isBare(encoded, Type.GOODBYE);
    }

    private static boolean isBare(byte[] encoded, Type type) {
        return encoded.length == 2 && encoded[0] == (byte) 0xB0 && encoded[1] == type.tag;
    }

    String text(int field) {
        if (small(field) instanceof String text) {
            return text;
        }
        throw wrongType(field, "string");
    }

    Fields fields(int field) {
        if (small(field) instanceof Map<?, ?> entries) {
            return new Fields(entries);
        }
        throw wrongType(field, "dictionary");
    }

    long heapBytes(int field) {
        return BYTES_PER_VALUE * values[field] + 2L * bytes;
    }

    /** For a caller that has reserved its {@link #heapBytes}. */
    @SuppressWarnings("unchecked") // The reader takes no other keys.
    Map<String, ?> parameters(int field) {
        reader.moveTo(starts[field]);
        if (reader.read() instanceof Map<?, ?> entries) {
            return (Map<String, ?>) entries;
        }
        throw wrongType(field, "dictionary");
    }

    private @Nullable Object small(int field) {
        if (values[field] > MAX_VALUES) {
            throw new Problem(
                    ProblemKind.LIMIT,
                    "Field " + (field + 1) + " of a " + type + " has more than " + MAX_VALUES + " values");
        }
        reader.moveTo(starts[field]);
        return reader.read();
    }

    private Problem wrongType(int field, String wanted) {
        return new Problem(ProblemKind.MALFORMED, "Field " + (field + 1) + " of a " + type + " must be a " + wanted);
    }
}
