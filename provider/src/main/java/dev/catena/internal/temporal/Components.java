package dev.catena.internal.temporal;

import dev.catena.storage.CalendarDuration;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Locale;
import java.util.Map;

/** What {@code value.name} reads of an instant or a duration. Names ignore case. */
public final class Components {
    private static final Map<String, TemporalField> FIELDS = Map.ofEntries(
            Map.entry("year", ChronoField.YEAR),
            Map.entry("quarter", IsoFields.QUARTER_OF_YEAR),
            Map.entry("month", ChronoField.MONTH_OF_YEAR),
            Map.entry("week", IsoFields.WEEK_OF_WEEK_BASED_YEAR),
            Map.entry("weekyear", IsoFields.WEEK_BASED_YEAR),
            Map.entry("day", ChronoField.DAY_OF_MONTH),
            Map.entry("ordinalday", ChronoField.DAY_OF_YEAR),
            Map.entry("dayofweek", ChronoField.DAY_OF_WEEK),
            Map.entry("weekday", ChronoField.DAY_OF_WEEK),
            Map.entry("dayofquarter", IsoFields.DAY_OF_QUARTER),
            Map.entry("quarterday", IsoFields.DAY_OF_QUARTER),
            Map.entry("hour", ChronoField.HOUR_OF_DAY),
            Map.entry("minute", ChronoField.MINUTE_OF_HOUR),
            Map.entry("second", ChronoField.SECOND_OF_MINUTE),
            Map.entry("millisecond", ChronoField.MILLI_OF_SECOND),
            Map.entry("microsecond", ChronoField.MICRO_OF_SECOND),
            Map.entry("nanosecond", ChronoField.NANO_OF_SECOND),
            Map.entry("offsetseconds", ChronoField.OFFSET_SECONDS),
            Map.entry("epochseconds", ChronoField.INSTANT_SECONDS));

    private Components() {}

    public static Object of(Temporal value, String name) {
        String key = name.toLowerCase(Locale.ROOT);
        TemporalField field = FIELDS.get(key);
        if (field != null && value.isSupported(field)) {
            return value.getLong(field);
        } else if (key.equals("epochmillis") && value instanceof ZonedDateTime instant) {
            return instant.toInstant().toEpochMilli();
        } else if (!value.isSupported(ChronoField.OFFSET_SECONDS)) {
            throw unknown(name);
        }
        return switch (key) {
            case "timezone" -> ZoneId.from(value).getId();
            case "offset" -> ZoneOffset.from(value).getId();
            case "offsetminutes" -> value.getLong(ChronoField.OFFSET_SECONDS) / 60;
            default -> throw unknown(name);
        };
    }

    public static long of(CalendarDuration value, String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "years" -> value.months() / 12;
            case "quarters" -> value.months() / 3;
            case "months" -> value.months();
            case "weeks" -> value.days() / 7;
            case "days" -> value.days();
            case "hours" -> value.seconds() / 3600;
            case "minutes" -> value.seconds() / 60;
            case "seconds" -> value.seconds();
            case "milliseconds" -> fractions(value, 1_000);
            case "microseconds" -> fractions(value, 1_000_000);
            case "nanoseconds" -> fractions(value, 1_000_000_000);
            case "quartersofyear" -> value.months() / 3 % 4;
            case "monthsofquarter" -> value.months() % 3;
            case "monthsofyear" -> value.months() % 12;
            case "daysofweek" -> value.days() % 7;
            case "minutesofhour" -> value.seconds() / 60 % 60;
            case "secondsofminute" -> value.seconds() % 60;
            case "millisecondsofsecond" -> value.nanos() / 1_000_000;
            case "microsecondsofsecond" -> value.nanos() / 1_000;
            case "nanosecondsofsecond" -> value.nanos();
            default -> throw unknown(name);
        };
    }

    private static long fractions(CalendarDuration value, int perSecond) {
        return Math.addExact(
                Math.multiplyExact(value.seconds(), perSecond), value.nanos() / (1_000_000_000 / perSecond));
    }

    private static DateTimeException unknown(String name) {
        return new DateTimeException("it has no component '" + name + "'");
    }
}
