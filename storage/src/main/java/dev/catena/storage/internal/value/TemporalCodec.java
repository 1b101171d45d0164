package dev.catena.storage.internal.value;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;

/**
 * Dates, times and durations. Every number is a signed varint, and an offset is in seconds.
 *
 * <pre>
 * 32 Date            epoch milliseconds          40 ZonedDateTime     as 39, then the zone id as text
 * 33 Timestamp       epoch seconds, nanos        41 Duration          seconds, nanos
 * 34 Instant         epoch seconds, nanos        42 Period            years, months, days
 * 35 LocalDate       epoch day                   43 CalendarDuration  months, days, seconds, nanos
 * 36 LocalTime       nano of day                 44 Year              year
 * 37 LocalDateTime   as if at UTC, as 34         45 YearMonth         year, month
 * 38 OffsetTime      nano of day, offset         46 MonthDay          month, day
 * 39 OffsetDateTime  as 37, then the offset      47 ZoneId            the id as text
 * </pre>
 */
final class TemporalCodec {
    private static final int DATE = 32;
    private static final int TIMESTAMP = 33;
    private static final int INSTANT = 34;
    private static final int LOCAL_DATE = 35;
    private static final int LOCAL_TIME = 36;
    private static final int LOCAL_DATE_TIME = 37;
    private static final int OFFSET_TIME = 38;
    private static final int OFFSET_DATE_TIME = 39;
    private static final int ZONED_DATE_TIME = 40;
    private static final int DURATION = 41;
    private static final int PERIOD = 42;
    private static final int CALENDAR_DURATION = 43;
    private static final int YEAR = 44;
    private static final int YEAR_MONTH = 45;
    private static final int MONTH_DAY = 46;
    private static final int ZONE = 47;

    private TemporalCodec() {}

    /** False if the value is of none of these classes. */
    static boolean write(ByteWriter out, Object value) {
        if (value.getClass() == Date.class) {
            put(out, DATE, ((Date) value).getTime());
        } else if (value instanceof Instant instant) {
            put(out, INSTANT, instant.getEpochSecond(), instant.getNano());
        } else if (value instanceof LocalDate date) {
            put(out, LOCAL_DATE, date.toEpochDay());
        } else if (value instanceof LocalTime time) {
            put(out, LOCAL_TIME, time.toNanoOfDay());
        } else if (value instanceof LocalDateTime local) {
            putLocal(out, LOCAL_DATE_TIME, local);
        } else if (value instanceof OffsetTime time) {
            put(
                    out,
                    OFFSET_TIME,
                    time.toLocalTime().toNanoOfDay(),
                    time.getOffset().getTotalSeconds());
        } else if (value instanceof OffsetDateTime moment) {
            putLocal(out, OFFSET_DATE_TIME, moment.toLocalDateTime());
            out.writeSigned(moment.getOffset().getTotalSeconds());
        } else if (value instanceof ZonedDateTime moment) {
            putLocal(out, ZONED_DATE_TIME, moment.toLocalDateTime());
            out.writeSigned(moment.getOffset().getTotalSeconds());
            out.writeText(moment.getZone().getId());
        } else if (value instanceof Duration span) {
            put(out, DURATION, span.getSeconds(), span.getNano());
        } else if (value instanceof Period span) {
            put(out, PERIOD, span.getYears(), span.getMonths(), span.getDays());
        } else if (value instanceof CalendarDuration span) {
            put(out, CALENDAR_DURATION, span.months(), span.days(), span.seconds(), span.nanos());
        } else if (value instanceof Year year) {
            put(out, YEAR, year.getValue());
        } else if (value instanceof YearMonth month) {
            put(out, YEAR_MONTH, month.getYear(), month.getMonthValue());
        } else if (value instanceof MonthDay day) {
            put(out, MONTH_DAY, day.getMonthValue(), day.getDayOfMonth());
        } else if (value instanceof ZoneId zone) {
            out.writeByte(ZONE).writeText(zone.getId());
        } else if (value instanceof Date date && date instanceof Timestamp stamp) {
            put(out, TIMESTAMP, stamp.toInstant().getEpochSecond(), stamp.getNanos());
        } else {
            return false;
        }
        return true;
    }

    private static void putLocal(ByteWriter out, int tag, LocalDateTime local) {
        put(out, tag, local.toEpochSecond(ZoneOffset.UTC), local.getNano());
    }

    private static void put(ByteWriter out, int tag, long... numbers) {
        out.writeByte(tag);
        for (long number : numbers) {
            out.writeSigned(number);
        }
    }

    static Object read(int tag, ByteReader in) {
        return switch (tag) {
            case DATE -> new Date(in.readSigned());
            case TIMESTAMP -> Timestamp.from(instant(in));
            case INSTANT -> instant(in);
            case LOCAL_DATE -> LocalDate.ofEpochDay(in.readSigned());
            case LOCAL_TIME -> LocalTime.ofNanoOfDay(in.readSigned());
            case LOCAL_DATE_TIME -> local(in);
            case OFFSET_TIME -> OffsetTime.of(LocalTime.ofNanoOfDay(in.readSigned()), offset(in));
            case OFFSET_DATE_TIME -> OffsetDateTime.of(local(in), offset(in));
            // By its instant, which stays the same when the zone's rules change.
            case ZONED_DATE_TIME -> zoned(local(in), offset(in), ZoneId.of(in.readText()));
            case DURATION -> Duration.ofSeconds(in.readSigned(), in.readSigned());
            case PERIOD -> Period.of(in.readSignedInt(), in.readSignedInt(), in.readSignedInt());
            case CALENDAR_DURATION ->
                new CalendarDuration(in.readSigned(), in.readSigned(), in.readSigned(), in.readSignedInt());
            case YEAR -> Year.of(in.readSignedInt());
            case YEAR_MONTH -> YearMonth.of(in.readSignedInt(), in.readSignedInt());
            case MONTH_DAY -> MonthDay.of(in.readSignedInt(), in.readSignedInt());
            case ZONE -> ZoneId.of(in.readText());
            default -> throw new IllegalStateException("A stored value has the unknown tag " + tag);
        };
    }

    private static Instant instant(ByteReader in) {
        return Instant.ofEpochSecond(in.readSigned(), in.readSigned());
    }

    private static LocalDateTime local(ByteReader in) {
        return LocalDateTime.ofEpochSecond(in.readSigned(), in.readSignedInt(), ZoneOffset.UTC);
    }

    private static ZoneOffset offset(ByteReader in) {
        return ZoneOffset.ofTotalSeconds(in.readSignedInt());
    }

    /** A fixed zone must be the very same object as the offset, or the value prints the offset twice. */
    private static ZonedDateTime zoned(LocalDateTime local, ZoneOffset offset, ZoneId zone) {
        return ZonedDateTime.ofInstant(local, offset, zone.equals(offset) ? offset : zone);
    }
}
