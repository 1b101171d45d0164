package dev.catena.internal.temporal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** Puts an instant together from components, and from the other instants that they select parts of. */
record Assembly(TemporalKind kind, Fields fields) {
    private static final int THOUSAND = 1_000;
    private static final int MILLION = 1_000_000;
    private static final int BILLION = 1_000_000_000;

    Temporal assemble() {
        Object zoneName = kind.hasZone ? fields.take("timezone") : null;
        ZoneId zone = zoneName == null ? null : TemporalParser.zone(zoneName);
        TemporalParts base = selected(zone);
        if (base.time() == null && !kind.hasDate && !fields.has("hour")) {
            throw new DateTimeException("hour must be given");
        } else if (base.date() == null && kind.hasDate && fields.has("hour") && !namesDay()) {
            throw new DateTimeException("hour cannot be given without the day");
        }
        TemporalParts moment = over(base);
        if (zone == null) {
            return kind.build(moment);
        } else if (moment.zone() == null) {
            return kind.build(moment.relabelled(zone));
        }
        return kind.hasDate
                ? moment.zonedDateTime().withZoneSameInstant(zone)
                : moment.zonedTime().withOffsetSameInstant(TemporalParts.presentOffset(zone));
    }

    /** The base with all remaining components set. */
    TemporalParts over(TemporalParts base) {
        LocalDate date = kind.hasDate ? date(base.date()) : null;
        LocalTime time = kind.hasTime ? time(base.time()) : null;
        fields.requireAllTaken();
        return new TemporalParts(date, time, base.zone(), base.offset());
    }

    private boolean namesDay() {
        return fields.has("day") || fields.has("dayOfWeek") || fields.has("dayOfQuarter") || fields.has("ordinalDay");
    }

    private TemporalParts selected(@Nullable ZoneId zone) {
        if (kind == TemporalKind.ZONED_DATETIME && (fields.has("epochSeconds") || fields.has("epochMillis"))) {
            Instant instant = fields.has("epochSeconds")
                    ? Instant.ofEpochSecond(fields.takeInteger("epochSeconds", 0))
                    : Instant.ofEpochMilli(fields.takeInteger("epochMillis", 0));
            return TemporalParts.of(instant.atZone(zone == null ? ZoneOffset.UTC : zone));
        }
        Object both = kind.hasDate && kind.hasTime ? fields.take("datetime") : null;
        Object date = both != null ? both : kind.hasDate ? fields.take("date") : null;
        Object time = both != null ? both : kind.hasTime ? fields.take("time") : null;
        TemporalParts clock = time == null ? TemporalParts.NOTHING : TemporalParts.of(time);
        return new TemporalParts(
                date == null ? null : TemporalParts.of(date).requireDate(),
                time == null ? null : clock.requireTime(),
                clock.zone(),
                clock.offset());
    }

    private LocalDate date(@Nullable LocalDate base) {
        boolean byWeek = fields.has("week") || fields.has("dayOfWeek");
        LocalDate date = base != null ? base : startOfYear(byWeek);
        if (byWeek) {
            date = fields.apply("year", IsoFields.WEEK_BASED_YEAR, date);
            date = fields.apply("week", IsoFields.WEEK_OF_WEEK_BASED_YEAR, date);
            return fields.apply("dayOfWeek", ChronoField.DAY_OF_WEEK, date);
        }
        date = fields.apply("year", ChronoField.YEAR, date);
        if (fields.has("quarter") || fields.has("dayOfQuarter")) {
            date = fields.apply("quarter", IsoFields.QUARTER_OF_YEAR, date);
            LocalDate day = fields.apply("dayOfQuarter", IsoFields.DAY_OF_QUARTER, date);
            if (day.get(IsoFields.QUARTER_OF_YEAR) != date.get(IsoFields.QUARTER_OF_YEAR)) {
                throw new DateTimeException("dayOfQuarter is past the end of the quarter");
            }
            return day;
        } else if (fields.has("ordinalDay")) {
            return fields.apply("ordinalDay", ChronoField.DAY_OF_YEAR, date);
        }
        return fields.apply("day", ChronoField.DAY_OF_MONTH, fields.apply("month", ChronoField.MONTH_OF_YEAR, date));
    }

    private LocalDate startOfYear(boolean byWeek) {
        if (!fields.has("year")) {
            throw new DateTimeException("year must be given");
        }
        fields.requireInOrder("month", "day");
        fields.requireInOrder("week", "dayOfWeek");
        fields.requireInOrder("quarter", "dayOfQuarter");
        int year = ChronoField.YEAR.checkValidIntValue(fields.takeInteger("year", 0));
        return byWeek ? Truncation.startOfWeekYear(year) : LocalDate.of(year, 1, 1);
    }

    private LocalTime time(@Nullable LocalTime base) {
        boolean fraction = fields.has("millisecond") || fields.has("microsecond") || fields.has("nanosecond");
        if (base == null) {
            fields.requireInOrder("hour", "minute", "second");
            if (fraction && !fields.has("second")) {
                throw new DateTimeException("a fraction of a second cannot be given without second");
            }
        }
        LocalTime time = fields.apply("hour", ChronoField.HOUR_OF_DAY, base == null ? LocalTime.MIDNIGHT : base);
        time = fields.apply("minute", ChronoField.MINUTE_OF_HOUR, time);
        time = fields.apply("second", ChronoField.SECOND_OF_MINUTE, time);
        return fraction ? time.withNano(nanos()) : time;
    }

    /** Each unit may fill only the digits that the larger ones leave. */
    private int nanos() {
        int microLimit = fields.has("millisecond") ? THOUSAND : MILLION;
        int nanoLimit = fields.has("microsecond") ? THOUSAND : fields.has("millisecond") ? MILLION : BILLION;
        return below("millisecond", THOUSAND) * MILLION
                + below("microsecond", microLimit) * THOUSAND
                + below("nanosecond", nanoLimit);
    }

    private int below(String name, int limit) {
        long value = fields.takeInteger(name, 0);
        if (value < 0 || value >= limit) {
            throw new DateTimeException(name + " must be from 0 to " + (limit - 1) + ", not " + value);
        }
        return (int) value;
    }
}
