package dev.catena.storage.internal.value;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.GridCell;
import dev.catena.storage.internal.Scalars;
import dev.catena.storage.internal.io.ByteWriter;
import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Values as parts of index keys. Bytes sort as values do, and values that either query language holds equal get the
 * same bytes; unequal values may too. A part is a family byte and a body. Longs have their sign bit flipped.
 *
 * <pre>
 *  1 boolean          1 byte
 *  2 number           the double's bits, made to sort (8)
 *  3 text             each UTF-16 unit plus one, in UTF-8's scheme; then 0. Text that fills the room is cut there,
 *                     and a 31-bit hash of the whole follows the 0
 *  4 instant          epoch seconds (8), nanos (4): Date, Timestamp, Instant, OffsetDateTime and ZonedDateTime
 *  5 local date-time  the same, as if at UTC
 *  6 date             epoch day (8)
 *  7 local time       nano of day (8)
 *  8 offset time      nano of day at UTC (8)
 *  9 UUID             two longs
 * 10 anything else    a 31-bit hash (4)
 *    or a point       128 plus its system (1), its {@link GridCell}'s column and row with their bits in turn (13),
 *                     a 15-bit hash (2). Bounds can use that order, which is no language's
 * 11 null             no body. Any key but the first has it for no value too
 * 12 absent           no body
 * </pre>
 *
 * Format 1 hashed a character, cut a timestamp to the millisecond, gave times and durations the hash 0, and had no
 * family for an absent key.
 */
public final class KeyCodec {
    // How a value lies to the others that share its bytes. Those that are all EXACT are equal.
    public static final int BELOW = 0;
    public static final int EXACT = 1;
    public static final int ABOVE = 2;
    public static final int UNORDERED = 3;

    /** Greater than any byte that can follow a part. */
    public static final int AFTER_ALL = 0xFF;

    private static final int BOOLEAN = 1;
    private static final int NUMBER = 2;
    private static final int TEXT = 3;
    private static final int INSTANT = 4;
    private static final int LOCAL_DATE_TIME = 5;
    private static final int DATE = 6;
    private static final int LOCAL_TIME = 7;
    private static final int OFFSET_TIME = 8;
    private static final int UNIQUE_ID = 9;
    private static final int HASHED = 10;
    private static final int NOTHING = 11;
    private static final int ABSENT = 12;
    private static final int[] BODY_BYTES = {0, 1, 8, 0, 12, 12, 8, 8, 8, 16, 4, 0, 0};

    private static final int POINT_MARK = 0x80;
    private static final int POINT_BYTES = 16;
    private static final int FIRST_SURROGATE_BYTES = 0xEDA0;
    private static final double LAST_EXACT_WHOLE = 0x1p53;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final int textBytes;
    private final boolean formatOne;

    /** @param partBytes the most that one part may take; at least the 17 of a UUID */
    public KeyCodec(int partBytes) {
        this(partBytes, false);
    }

    public KeyCodec(int partBytes, boolean formatOne) {
        this.textBytes = partBytes - 2 - Integer.BYTES;
        this.formatOne = formatOne;
    }

    /** Whether the value behind a part of format 1 may have other bytes now. */
    public static boolean mayHaveChanged(byte[] key, int start) {
        return key[start] == INSTANT || key[start] == HASHED || key[start] == NOTHING;
    }

    /** Appends a part, and says how the value lies to others with the same bytes. */
    public int write(ByteWriter out, @Nullable Object value) {
        if (value == null || value == GraphView.ABSENT) {
            out.writeByte(value == null ? NOTHING : ABSENT);
        } else if (value instanceof String text) {
            boolean cut = writeTextStart(out, text);
            out.writeByte(0);
            if (cut) {
                out.writeInt(text.hashCode() & Integer.MAX_VALUE);
                return UNORDERED;
            }
        } else if (value instanceof Number number && !isCustom(number)) {
            return writeNumber(out, number);
        } else if (value instanceof Boolean truth) {
            out.writeByte(BOOLEAN).writeByte(truth ? 1 : 0);
        } else if (value instanceof UUID id) {
            writeLong(out, UNIQUE_ID, id.getMostSignificantBits())
                    .writeLong(id.getLeastSignificantBits() ^ Long.MIN_VALUE);
        } else if (value instanceof Point point) {
            int hash = hash(point, 0);
            writeCell(out, GridCell.of(point))
                    .writeByte((hash >> Byte.SIZE) & Byte.MAX_VALUE)
                    .writeByte(hash & 0xFF);
            return UNORDERED;
        } else if (value instanceof Character && !formatOne) {
            return write(out, Scalars.canonical(value));
        } else {
            return writeTemporalOrHash(out, value);
        }
        return EXACT;
    }

    private static ByteWriter writeCell(ByteWriter out, GridCell cell) {
        out.writeByte(HASHED).writeByte(POINT_MARK + cell.system().ordinal());
        int bits = 0;
        for (int place = GridCell.BITS - 1; place >= 0; place--) {
            bits = (bits << 2) | (int) (((cell.column() >> place) & 1) << 1 | ((cell.row() >> place) & 1));
            if (place % 4 == 0) {
                out.writeByte(bits & 0xFF);
            }
        }
        return out;
    }

    private static boolean isCustom(Number number) {
        String name = number.getClass().getName();
        return !name.startsWith("java.lang.") && !name.startsWith("java.math.");
    }

    /** Appends the family and as much of the text as fits, and says whether it filled the room. */
    public boolean writeTextStart(ByteWriter out, String text) {
        int limit = out.writeByte(TEXT).length() + textBytes;
        for (int i = 0; i < text.length() && out.length() < limit; i++) {
            int unit = text.charAt(i) + 1;
            if (unit < 0x80) {
                out.writeByte(unit);
            } else if (unit < 0x800) {
                out.writeByte(0xC0 | unit >> 6).writeByte(0x80 | unit & 0x3F);
            } else {
                out.writeByte(0xE0 + (unit >> 12)).writeByte(0x80 | unit >> 6 & 0x3F);
                out.writeByte(0x80 | unit & 0x3F);
            }
        }
        out.truncate(Math.min(limit, out.length()));
        return out.length() == limit;
    }

    private static int writeNumber(ByteWriter out, Number number) {
        double real = number.doubleValue();
        long bits = Double.doubleToLongBits(real + 0.0);
        out.writeByte(NUMBER).writeLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
        if (!(Math.abs(real) < LAST_EXACT_WHOLE)) {
            return UNORDERED;
        } else if (number instanceof BigDecimal decimal) {
            return EXACT + decimal.compareTo(BigDecimal.valueOf(real));
        }
        return Double.compare(real, -0.0) == 0 ? BELOW : EXACT;
    }

    private int writeTemporalOrHash(ByteWriter out, Object value) {
        Instant instant = Scalars.instantOf(value);
        if (instant != null) {
            Instant kept = formatOne && value instanceof Timestamp ? instant.truncatedTo(ChronoUnit.MILLIS) : instant;
            writeLong(out, INSTANT, kept.getEpochSecond()).writeInt(kept.getNano());
            return UNORDERED;
        } else if (value instanceof LocalDateTime local) {
            writeLong(out, LOCAL_DATE_TIME, local.toEpochSecond(ZoneOffset.UTC)).writeInt(local.getNano());
        } else if (value instanceof LocalDate date) {
            writeLong(out, DATE, date.toEpochDay());
        } else if (value instanceof LocalTime time) {
            writeLong(out, LOCAL_TIME, time.toNanoOfDay());
        } else if (value instanceof OffsetTime time) {
            long offsetNanos = time.getOffset().getTotalSeconds() * NANOS_PER_SECOND;
            writeLong(out, OFFSET_TIME, time.toLocalTime().toNanoOfDay() - offsetNanos);
            return UNORDERED;
        } else {
            out.writeByte(HASHED).writeInt(hash(value, 0) & Integer.MAX_VALUE);
            return UNORDERED;
        }
        return EXACT;
    }

    private static ByteWriter writeLong(ByteWriter out, int family, long value) {
        return out.writeByte(family).writeLong(value ^ Long.MIN_VALUE);
    }

    /** The same in every JVM, and for all values that might be held equal; so zero for a class that is not known. */
    private int hash(@Nullable Object value, int depth) {
        int hash = 0;
        if (value == null || depth > ValueCodec.MAX_DEPTH) {
            return hash;
        } else if (value instanceof Number number && !isCustom(number)) {
            return HashCommon.murmurHash3(Float.hashCode((float) number.doubleValue() + 0f));
        } else if (value instanceof String || value instanceof Character || value instanceof Boolean) {
            return value.toString().hashCode();
        } else if (value instanceof UUID || value instanceof LocalDate) {
            return value.toString().hashCode();
        } else if (value instanceof Point point) {
            hash = point.srid();
            for (double coordinate : new double[] {point.x(), point.y(), point.z()}) {
                hash = HashCommon.murmurHash3(hash ^ Double.hashCode(coordinate));
            }
        } else if (value instanceof ByteBuffer buffer) {
            for (int i = buffer.position(); i < buffer.limit(); i++) {
                hash += HashCommon.murmurHash3(hash(buffer.get(i), depth));
            }
        } else if (value instanceof List<?> || ArrayCodec.handles(value)) {
            // Order is left out, as are a map's keys: Cypher reads a set as a list, and any key as text.
            for (Object element : Values.elements(value)) {
                hash += HashCommon.murmurHash3(hash(element, depth + 1));
            }
        } else if (value instanceof Set<?> set) {
            for (Object element : set) {
                hash += HashCommon.murmurHash3(hash(element, depth + 1));
            }
        } else if (value instanceof Map<?, ?> map) {
            for (Object element : map.values()) {
                hash += HashCommon.murmurHash3(hash(element, depth + 1));
            }
        } else if (!formatOne) {
            return hashOfTime(value);
        }
        return hash;
    }

    private static int hashOfTime(Object value) {
        Instant instant = Scalars.instantOf(value);
        Object time = instant != null ? instant : Scalars.canonical(value);
        boolean known = time instanceof Instant
                || time instanceof CalendarDuration
                || time instanceof LocalDateTime
                || time instanceof LocalTime
                || time instanceof OffsetTime;
        return known ? time.toString().hashCode() : 0;
    }

    /** Appends only the bytes that order the value, for use as a bound. */
    public void writeBound(ByteWriter out, @Nullable Object value) {
        if (value instanceof GridCell cell) {
            writeCell(out, cell);
            return;
        }
        int start = out.length();
        write(out, value);
        out.truncate(orderedEnd(out.array(), start));
    }

    /** Where the bytes that order a part end. A hash orders nothing. */
    public int orderedEnd(byte[] key, int start) {
        if (key[start] == HASHED) {
            return start + 1;
        } else if (key[start] != TEXT) {
            return start + 1 + BODY_BYTES[key[start]];
        }
        int at = start + 1;
        while (key[at] != 0) {
            at++;
        }
        return at + 1;
    }

    /**
     * As {@link #orderedEnd}, but text ends before its first surrogate or higher unit. From there on, order by UTF-16
     * unit and order by code point may disagree.
     */
    public int agreedEnd(byte[] key, int start) {
        int end = orderedEnd(key, start);
        for (int at = start + 1; key[start] == TEXT && at < end - 1; at++) {
            if (((key[at] & 0xFF) << Byte.SIZE | key[at + 1] & 0xFF) >= FIRST_SURROGATE_BYTES) {
                return at;
            }
        }
        return end;
    }

    /** Where a part ends. */
    public int end(byte[] key, int start) {
        if (key[start] == HASHED && key[start + 1] < 0) {
            return start + 1 + POINT_BYTES;
        }
        int ordered = orderedEnd(key, start);
        boolean hashed = key[start] == HASHED || (key[start] == TEXT && ordered - start - 2 == textBytes);
        return hashed ? ordered + Integer.BYTES : ordered;
    }
}
