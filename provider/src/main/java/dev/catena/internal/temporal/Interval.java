package dev.catena.internal.temporal;

import dev.catena.storage.CalendarDuration;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/** The time between two instants of any kinds. One that lacks a date or a zone borrows the other's. */
public final class Interval {
    private final ZonedDateTime from;
    private final ZonedDateTime to;
    private final boolean dated;
    private final boolean timesOnly;

    public Interval(Object start, Object end) {
        TemporalParts first = TemporalParts.of(start);
        TemporalParts second = TemporalParts.of(end);
        from = complete(first, second);
        to = complete(second, first);
        dated = first.date() != null && second.date() != null;
        timesOnly = first.date() == null && second.date() == null;
    }

    /** Whole months, then whole days, then the rest. */
    public CalendarDuration inAllUnits() {
        long months = whole(from, ChronoUnit.MONTHS);
        ZonedDateTime afterMonths = from.plusMonths(months);
        long days = whole(afterMonths, ChronoUnit.DAYS);
        return withRest(months, days, afterMonths.plusDays(days));
    }

    public CalendarDuration inMonths() {
        requireADate();
        return Durations.of(whole(from, ChronoUnit.MONTHS), 0, 0, 0);
    }

    public CalendarDuration inDays() {
        requireADate();
        return Durations.of(0, from.until(to, ChronoUnit.DAYS), 0, 0);
    }

    public CalendarDuration inSeconds() {
        return withRest(0, 0, from);
    }

    private void requireADate() {
        if (timesOnly) {
            throw new DateTimeException("expected a value with a date, not two times of day");
        }
    }

    private long whole(ZonedDateTime start, ChronoUnit unit) {
        return dated ? start.until(to, unit) : 0;
    }

    private CalendarDuration withRest(long months, long days, ZonedDateTime start) {
        return Durations.of(
                months, days, to.toEpochSecond() - start.toEpochSecond(), (long) to.getNano() - start.getNano());
    }

    private static ZonedDateTime complete(TemporalParts moment, TemporalParts other) {
        LocalDate date = moment.date() != null ? moment.date() : other.date() != null ? other.date() : LocalDate.EPOCH;
        ZoneId zone = moment.zone() != null ? moment.zone() : other.zone();
        return new TemporalParts(date, moment.time(), zone, moment.offset()).zonedDateTime();
    }
}
