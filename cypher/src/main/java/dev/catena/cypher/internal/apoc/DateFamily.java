package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.time.temporal.WeekFields;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** {@code apoc.date} and {@code apoc.temporal.format}. A format is a Java pattern, or the name of an ISO form. */
final class DateFamily {
    private static final Map<String, DateTimeFormatter> NAMED = Map.ofEntries(
            Map.entry("basic_date", DateTimeFormatter.ofPattern("uuuuMMdd", Locale.ROOT)),
            Map.entry("basic_iso_date", DateTimeFormatter.BASIC_ISO_DATE),
            Map.entry("date", DateTimeFormatter.ISO_LOCAL_DATE),
            Map.entry("date_time", DateTimeFormatter.ISO_OFFSET_DATE_TIME),
            Map.entry("iso_date", DateTimeFormatter.ISO_DATE),
            Map.entry("iso_date_time", DateTimeFormatter.ISO_DATE_TIME),
            Map.entry("iso_instant", DateTimeFormatter.ISO_INSTANT),
            Map.entry("iso_local_date", DateTimeFormatter.ISO_LOCAL_DATE),
            Map.entry("iso_local_date_time", DateTimeFormatter.ISO_LOCAL_DATE_TIME),
            Map.entry("iso_local_time", DateTimeFormatter.ISO_LOCAL_TIME),
            Map.entry("iso_offset_date", DateTimeFormatter.ISO_OFFSET_DATE),
            Map.entry("iso_offset_date_time", DateTimeFormatter.ISO_OFFSET_DATE_TIME),
            Map.entry("iso_offset_time", DateTimeFormatter.ISO_OFFSET_TIME),
            Map.entry("iso_ordinal_date", DateTimeFormatter.ISO_ORDINAL_DATE),
            Map.entry("iso_time", DateTimeFormatter.ISO_TIME),
            Map.entry("iso_week_date", DateTimeFormatter.ISO_WEEK_DATE),
            Map.entry("iso_zoned_date_time", DateTimeFormatter.ISO_ZONED_DATE_TIME),
            Map.entry("rfc_1123_date_time", DateTimeFormatter.RFC_1123_DATE_TIME));

    private DateFamily() {}

    static void addTo(Registry registry) {
        String options =
                ", unit = 'ms' :: STRING, format = 'yyyy-MM-dd HH:mm:ss' :: STRING, timezone = '' :: STRING) :: ";
        add(
                registry,
                "format(time :: INTEGER" + options + "STRING",
                call -> formatter(call.string(2)).format(instant(call).atZone(zone(call.string(3)))));
        add(
                registry,
                "parse(time :: STRING" + options + "INTEGER",
                call -> unit(call.string(1))
                        .convert(
                                parse(call.string(0), call.string(2), zone(call.string(3)))
                                        .toInstant()
                                        .toEpochMilli(),
                                TimeUnit.MILLISECONDS));
        add(
                registry,
                "convertFormat(temporal :: STRING, currentFormat :: STRING, convertTo = 'yyyy-MM-dd' :: STRING) :: STRING",
                call -> call.string(0).isEmpty()
                        ? null
                        : formatter(call.string(2)).format(parse(call.string(0), call.string(1), ZoneOffset.UTC)));
        add(
                registry,
                "toISO8601(time :: INTEGER, unit = 'ms' :: STRING) :: STRING",
                call -> formatter("yyyy-MM-dd'T'HH:mm:ss.SSSXXX")
                        .format(instant(call).atZone(ZoneOffset.UTC)));
        add(
                registry,
                "fromISO8601(time :: STRING) :: INTEGER",
                call -> parse(call.string(0), "iso_date_time", ZoneOffset.UTC)
                        .toInstant()
                        .toEpochMilli());
        add(
                registry,
                "convert(time :: INTEGER, unit :: STRING, toUnit :: STRING) :: INTEGER",
                call -> unit(call.string(2)).convert(call.integer(0), unit(call.string(1))));
        add(
                registry,
                "add(time :: INTEGER, unit :: STRING, addValue :: INTEGER, addUnit :: STRING) :: INTEGER",
                call -> Math.addExact(
                        call.integer(0), unit(call.string(1)).convert(call.integer(2), unit(call.string(3)))));
        registry.function("apoc.date.currentTimestamp() :: INTEGER", READ, call -> System.currentTimeMillis());
        registry.function(
                "apoc.temporal.format(temporal :: ANY, format = 'yyyy-MM-dd' :: STRING) :: STRING", PURE, call -> {
                    if (!(call.get(0) instanceof TemporalAccessor temporal)) {
                        throw Errors.mismatch("a date or a time", call.get(0));
                    }
                    return formatter(call.string(1)).format(temporal);
                });
    }

    private static void add(Registry registry, String signature, Registry.FunctionBody body) {
        registry.function("apoc.date." + signature, PURE, body);
    }

    private static DateTimeFormatter formatter(String format) {
        DateTimeFormatter named = NAMED.get(format.toLowerCase(Locale.ROOT));
        return named != null ? named : DateTimeFormatter.ofPattern(format, Locale.ENGLISH);
    }

    /** What the text leaves out is that of 1970's first moment. */
    private static ZonedDateTime parse(String text, String format, ZoneId otherwise) {
        TemporalAccessor parsed = formatter(format).parse(text);
        ZoneId zone = Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), otherwise);
        if (parsed.isSupported(ChronoField.INSTANT_SECONDS)) {
            return Instant.from(parsed).atZone(zone);
        }
        LocalDate date = parsed.query(TemporalQueries.localDate());
        if (date == null && parsed.isSupported(WeekFields.of(Locale.ENGLISH).weekBasedYear())) {
            throw Errors.argument("In the format " + format
                    + ", Y is the year of a week, and needs the week and its day. The year is y");
        } else if (date == null) {
            date = LocalDate.of(
                    field(parsed, ChronoField.YEAR, 1970),
                    field(parsed, ChronoField.MONTH_OF_YEAR, 1),
                    field(parsed, ChronoField.DAY_OF_MONTH, 1));
        }
        LocalTime time = parsed.query(TemporalQueries.localTime());
        if (time == null) {
            // An hour of h with no AM or PM is in the morning.
            time = LocalTime.of(
                    field(parsed, ChronoField.HOUR_OF_DAY, field(parsed, ChronoField.HOUR_OF_AMPM, 0)),
                    field(parsed, ChronoField.MINUTE_OF_HOUR, 0),
                    field(parsed, ChronoField.SECOND_OF_MINUTE, 0),
                    field(parsed, ChronoField.NANO_OF_SECOND, 0));
        }
        return ZonedDateTime.of(date, time, zone);
    }

    private static int field(TemporalAccessor parsed, ChronoField field, int otherwise) {
        return parsed.isSupported(field) ? parsed.get(field) : otherwise;
    }

    private static Instant instant(Call call) {
        return Instant.ofEpochMilli(unit(call.string(1)).toMillis(call.integer(0)));
    }

    private static ZoneId zone(String name) {
        return name.isEmpty() ? ZoneOffset.UTC : ZoneId.of(name, ZoneId.SHORT_IDS);
    }

    private static TimeUnit unit(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "ms", "milli", "millis", "milliseconds" -> TimeUnit.MILLISECONDS;
            case "s", "second", "seconds" -> TimeUnit.SECONDS;
            case "m", "minute", "minutes" -> TimeUnit.MINUTES;
            case "h", "hour", "hours" -> TimeUnit.HOURS;
            case "d", "day", "days" -> TimeUnit.DAYS;
            default -> throw Errors.argument("A unit is ms, s, m, h or d, not " + name);
        };
    }
}
