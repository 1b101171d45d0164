package dev.catena.storage.internal;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types that a constraint can ask for, as Cypher reads each class. Their order is part of the file format. */
public enum PropertyType {
    BOOLEAN,
    STRING,
    INTEGER,
    FLOAT,
    DATE,
    LOCAL_TIME,
    ZONED_TIME,
    LOCAL_DATETIME,
    ZONED_DATETIME,
    DURATION,
    POINT;

    private static final Map<Class<?>, PropertyType> BY_CLASS = Map.of(
            Boolean.class,
            BOOLEAN,
            String.class,
            STRING,
            LocalDate.class,
            DATE,
            LocalTime.class,
            LOCAL_TIME,
            OffsetTime.class,
            ZONED_TIME,
            LocalDateTime.class,
            LOCAL_DATETIME,
            OffsetDateTime.class,
            ZONED_DATETIME,
            CalendarDuration.class,
            DURATION,
            Point.class,
            POINT);

    /** Null if it has none of them. */
    public static @Nullable PropertyType of(@Nullable Object value) {
        if (value instanceof Number number) {
            return Scalars.isInteger(number) ? INTEGER : FLOAT;
        }
        return value == null
                ? null
                : BY_CLASS.get(Scalars.withoutZoneName(value).getClass());
    }

    /** As Cypher spells it. */
    @Override
    public String toString() {
        return name().replace('_', ' ');
    }

    /** As Cypher spells a list of it. */
    public String listed() {
        return "LIST<" + this + " NOT NULL>";
    }
}
