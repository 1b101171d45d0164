package dev.catena.internal.temporal;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Cuts an instant back to the start of a unit. */
final class Truncation {
    private static final List<String> DATE_UNITS =
            List.of("millennium", "century", "decade", "year", "weekyear", "quarter", "month", "week", "day");
    private static final Map<String, ChronoUnit> TIME_UNITS = Map.of(
            "day", ChronoUnit.DAYS,
            "hour", ChronoUnit.HOURS,
            "minute", ChronoUnit.MINUTES,
            "second", ChronoUnit.SECONDS,
            "millisecond", ChronoUnit.MILLIS,
            "microsecond", ChronoUnit.MICROS);

    private Truncation() {}

    static Temporal truncate(TemporalKind kind, String unitName, TemporalParts moment, Fields fields) {
        String unit = unitName.toLowerCase(Locale.ROOT);
        ChronoUnit timeUnit = kind.hasTime ? TIME_UNITS.get(unit) : null;
        boolean dateUnit = kind.hasDate && DATE_UNITS.contains(unit);
        LocalTime time = LocalTime.MIDNIGHT;
        if (!dateUnit) {
            if (timeUnit == null) {
                throw new DateTimeException("'" + unitName + "' is not a unit of a " + kind.functionName());
            }
            time = moment.requireTime().truncatedTo(timeUnit);
        }
        if (unit.equals("millisecond")) {
            fields.putIfAbsent("millisecond", time.get(ChronoField.MILLI_OF_SECOND));
        } else if (unit.equals("microsecond")) {
            fields.putIfAbsent("microsecond", time.get(ChronoField.MICRO_OF_SECOND));
        }
        Object zone = kind.hasZone ? fields.take("timezone") : null;
        LocalDate date = kind.hasDate ? truncate(moment.requireDate(), unit) : null;
        TemporalParts cut =
                new Assembly(kind, fields).over(new TemporalParts(date, time, moment.zone(), moment.offset()));
        return kind.build(zone == null ? cut : cut.relabelled(TemporalParser.zone(zone)));
    }

    /** The Monday of the first week, which is the one that holds 4 January. */
    static LocalDate startOfWeekYear(int year) {
        return LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY);
    }

    private static LocalDate truncate(LocalDate date, String unit) {
        return switch (unit) {
            case "millennium" -> startOfYears(date, 1000);
            case "century" -> startOfYears(date, 100);
            case "decade" -> startOfYears(date, 10);
            case "year" -> date.withDayOfYear(1);
            case "weekyear" -> startOfWeekYear(date.get(IsoFields.WEEK_BASED_YEAR));
            case "quarter" -> date.with(IsoFields.DAY_OF_QUARTER, 1);
            case "month" -> date.withDayOfMonth(1);
            case "week" -> date.with(DayOfWeek.MONDAY);
            default -> date;
        };
    }

    private static LocalDate startOfYears(LocalDate date, int years) {
        return LocalDate.of(Math.floorDiv(date.getYear(), years) * years, 1, 1);
    }
}
