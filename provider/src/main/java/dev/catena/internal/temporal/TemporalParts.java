package dev.catena.internal.temporal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a date or a time of any kind; each may be missing.
 *
 * @param offset the zone's offset, which tells apart the two meanings of a time when clocks go back
 */
public record TemporalParts(
        @Nullable LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneId zone,
        @Nullable ZoneOffset offset) {
    static final TemporalParts NOTHING = new TemporalParts(null, null, null, null);

    static TemporalParts of(@Nullable Object value) {
        if (value instanceof LocalDate date) {
            return new TemporalParts(date, null, null, null);
        } else if (value instanceof LocalTime time) {
            return new TemporalParts(null, time, null, null);
        } else if (value instanceof OffsetTime time) {
            return new TemporalParts(null, time.toLocalTime(), time.getOffset(), time.getOffset());
        } else if (value instanceof LocalDateTime both) {
            return new TemporalParts(both.toLocalDate(), both.toLocalTime(), null, null);
        } else if (value instanceof ZonedDateTime all) {
            return new TemporalParts(all.toLocalDate(), all.toLocalTime(), all.getZone(), all.getOffset());
        }
        throw new DateTimeException("expected a date or a time but found " + value);
    }

    public LocalDate requireDate() {
        if (date == null) {
            throw new DateTimeException("expected a value with a date");
        }
        return date;
    }

    LocalTime requireTime() {
        if (time == null) {
            throw new DateTimeException("expected a value with a time of day");
        }
        return time;
    }

    public LocalTime timeOrMidnight() {
        return time == null ? LocalTime.MIDNIGHT : time;
    }

    /** The same reading of the clock, in another zone. */
    public TemporalParts relabelled(ZoneId other) {
        return new TemporalParts(date, time, other, null);
    }

    public ZonedDateTime zonedDateTime() {
        return ZonedDateTime.ofLocal(
                requireDate().atTime(timeOrMidnight()), zone == null ? ZoneOffset.UTC : zone, offset);
    }

    public OffsetTime zonedTime() {
        return requireTime().atOffset(offset != null ? offset : zone == null ? ZoneOffset.UTC : presentOffset(zone));
    }

    /** A time without a date takes the offset that a named zone has now. */
    static ZoneOffset presentOffset(ZoneId zone) {
        return zone.getRules().getOffset(Instant.now());
    }
}
