package dev.catena.storage.internal;

import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/**
 * Which Java classes hold the same kind of value. A value is stored and returned as the class that it was given, and
 * whatever compares values (an index, an id, either language) first brings them to the canonical class of their kind.
 *
 * <pre>
 * String            Character
 * OffsetDateTime    Date, Timestamp and Instant, at UTC; ZonedDateTime whose zone is an offset
 * CalendarDuration  Duration, Period
 * </pre>
 */
public final class Scalars {
    private static final Instant FIRST_AT_UTC = LocalDateTime.MIN.toInstant(ZoneOffset.UTC);
    private static final Instant LAST_AT_UTC = LocalDateTime.MAX.toInstant(ZoneOffset.UTC);

    private static final double FIRST_INEXACT_FLOAT = 0x1p53;

    private Scalars() {}

    /**
     * The value in its canonical class, or the very same object if it has no other. Nothing is lost, so a named zone
     * stays a {@code ZonedDateTime}, and the first and last year that an {@code Instant} can hold stay instants.
     */
    public static Object canonical(Object value) {
        if (value instanceof Character letter) {
            return letter.toString();
        } else if (value instanceof ZonedDateTime zoned) {
            return zoned.getZone() instanceof ZoneOffset ? zoned.toOffsetDateTime() : zoned;
        } else if (value instanceof Date date) {
            return canonical(instant(date));
        } else if (value instanceof Instant instant) {
            boolean fits = !instant.isBefore(FIRST_AT_UTC) && !instant.isAfter(LAST_AT_UTC);
            return fits ? instant.atOffset(ZoneOffset.UTC) : instant;
        } else if (value instanceof Duration span) {
            return new CalendarDuration(0, 0, span.getSeconds(), span.getNano());
        } else if (value instanceof Period span) {
            return new CalendarDuration(span.toTotalMonths(), span.getDays(), 0, 0);
        }
        return value;
    }

    /** As {@link #canonical}, but a named zone counts only by its offset. */
    public static Object withoutZoneName(Object value) {
        return value instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : canonical(value);
    }

    /** The point in time that a value stands for, or null if it is of another kind. */
    public static @Nullable Instant instantOf(Object value) {
        if (value instanceof OffsetDateTime moment) {
            return moment.toInstant();
        } else if (value instanceof ZonedDateTime moment) {
            return moment.toInstant();
        } else if (value instanceof Date date) {
            return instant(date);
        }
        return value instanceof Instant instant ? instant : null;
    }

    /** JDBC's other subclasses refuse {@code toInstant}. */
    @SuppressWarnings("JavaUtilDate") // Drivers send them.
    private static Instant instant(Date date) {
        return date instanceof Timestamp stamp ? stamp.toInstant() : Instant.ofEpochMilli(date.getTime());
    }

    /** Whether Cypher reads it as an integer. A decimal is one only if an integer holds it exactly where a float might not. */
    public static boolean isInteger(Number number) {
        if (number instanceof BigDecimal decimal) {
            double size = Math.abs(decimal.doubleValue());
            return size >= FIRST_INEXACT_FLOAT
                    && size <= -(double) Long.MIN_VALUE
                    && decimal.compareTo(BigDecimal.valueOf(decimal.longValue())) == 0;
        }
        return number instanceof Long
                || number instanceof Integer
                || number instanceof Short
                || number instanceof Byte
                || (number instanceof BigInteger big && big.bitLength() < Long.SIZE);
    }
}
