package dev.catena.io.internal.export;

import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Notation;
import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A value as GraphML and CSV hold it. */
record TypedText(CellType type, String text) {
    private static final Notation STRICT = new Notation.Stated('.', null);
    private static final Map<Class<?>, CellType> TYPES = Map.ofEntries(
            Map.entry(String.class, CellType.STRING),
            Map.entry(Character.class, CellType.CHAR),
            Map.entry(Boolean.class, CellType.BOOLEAN),
            Map.entry(Byte.class, CellType.BYTE),
            Map.entry(Short.class, CellType.SHORT),
            Map.entry(Integer.class, CellType.INT),
            Map.entry(Long.class, CellType.LONG),
            Map.entry(Float.class, CellType.FLOAT),
            Map.entry(Double.class, CellType.DOUBLE),
            Map.entry(LocalDate.class, CellType.DATE),
            Map.entry(LocalDateTime.class, CellType.LOCALDATETIME),
            Map.entry(LocalTime.class, CellType.LOCALTIME),
            Map.entry(OffsetTime.class, CellType.TIME),
            Map.entry(OffsetDateTime.class, CellType.DATETIME),
            Map.entry(ZonedDateTime.class, CellType.DATETIME),
            Map.entry(Instant.class, CellType.DATETIME),
            Map.entry(Date.class, CellType.DATETIME),
            Map.entry(Point.class, CellType.POINT),
            Map.entry(Duration.class, CellType.DURATION),
            Map.entry(CalendarDuration.class, CellType.DURATION));

    /** The nearest that a format with these types has. It notes a loss unless an import would give the value back. */
    static TypedText of(String key, Object value, Set<CellType> held, Snapshot snapshot) {
        CellType own = TYPES.get(value.getClass());
        CellType type = own == null ? CellType.STRING : held.contains(own) ? own : standIn(own, held);
        TypedText typed = new TypedText(type, spell(value));
        if (type == own && type.compareTo(CellType.DOUBLE) <= 0) {
            return typed;
        }
        Object readBack;
        try {
            readBack = type.parse(typed.text, STRICT);
        } catch (BadValue beyondTheType) {
            typed = new TypedText(CellType.STRING, typed.text);
            readBack = typed.text;
        }
        if (!readBack.equals(value)) {
            snapshot.lose("'" + key + "': " + className(value) + " becomes " + className(readBack));
        }
        return typed;
    }

    private static CellType standIn(CellType type, Set<CellType> held) {
        CellType wider = type.isNumber()
                ? CellType.INT
                : type == CellType.DATE || type == CellType.LOCALDATETIME ? CellType.DATETIME : CellType.STRING;
        return held.contains(wider) ? wider : CellType.STRING;
    }

    static String className(Object value) {
        if (value instanceof List<?> || value instanceof Set<?>) {
            return value instanceof List<?> ? "List" : "Set";
        }
        return value instanceof Map<?, ?> ? "Map" : value.getClass().getSimpleName();
    }

    static String spell(Object value) {
        if (value instanceof OffsetDateTime moment) {
            // With its seconds, which toString() leaves out when they are zero.
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment);
        } else if (value instanceof Date date) {
            return Instant.ofEpochMilli(date.getTime()).toString();

        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return spell(bytes);
        }
        return value.getClass().isArray() ? items(value).toString() : value.toString();
    }

    static List<@Nullable Object> items(Object array) {
        List<@Nullable Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(array); i++) {
            items.add(Array.get(array, i));
        }
        return items;
    }
}
