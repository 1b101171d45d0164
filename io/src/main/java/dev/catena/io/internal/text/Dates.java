package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.storage.CalendarDuration;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times in ISO 8601, and as spreadsheets and people write them. Day, month and century are not guessed. */
public final class Dates {
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
    private static final String TIME =
            "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "\\h*(?<half>[ap]\\.?m\\.?)?\\h*(?<offset>z|utc|gmt)?(?<hours>[+-]\\d\\d(?::?\\d\\d){0,2})?"
                    + "(?:\\[(?<region>[^\\]]+)])?";
    private static final Pattern TIME_ALONE = Pattern.compile(TIME, Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(?:"
                    + "(?<isoYear>\\d{4}|[+-]\\d{4,9})[-/.](?<isoMonth>\\d{1,2}|" + MONTH + ")[-/.](?<isoDay>\\d{1,2})"
                    + "|(?<packed>\\d{8})"
                    + "|(?<first>\\d{1,2}|" + MONTH + ")(?:st|nd|rd|th)?[-/. ]{1,2}"
                    + "(?<next>\\d{1,2}|" + MONTH + ")(?:st|nd|rd|th)?[-/., ]{1,3}(?<year>\\d{4}|\\d\\d)"
                    + ")(?:(?:t|,? +)" + TIME + ")?",
            Pattern.CASE_INSENSITIVE);

    /** What a cell says. The time is null if it gives none, and the zone and offset likewise. */
    record Moment(
            LocalDate date,
            @Nullable LocalTime time,
            @Nullable ZoneOffset offset,
            @Nullable ZoneId region) {
        ZonedDateTime zoned(ZoneId otherwise) {
            ZoneId zone = region != null ? region : offset != null ? offset : otherwise;
            return ZonedDateTime.ofLocal(date.atTime(time == null ? LocalTime.MIDNIGHT : time), zone, offset);
        }
    }

    private Dates() {}

    /** The type of a date in a column of no stated type, or null for other text. */
    public static @Nullable CellType typeOf(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches() || date.group("packed") != null || isShort(date.group("year"))) {
            return null;
        }
        return date.group("hour") == null ? CellType.DATE : CellType.DATETIME;
    }

    /** The order that this date proves, as 25/12/2024 does, or null. */
    public static @Nullable DateOrder provenOrder(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()
                || date.group("first") == null
                || isName(date.group("first"))
                || isName(date.group("next"))) {
            return null;
        }
        int first = Integer.parseInt(date.group("first"));
        int next = Integer.parseInt(date.group("next"));
        return (first > 12) == (next > 12) ? null : first > 12 ? DateOrder.DMY : DateOrder.MDY;
    }

    static Moment moment(String text, Notation notation) {
        Matcher parts = DATE.matcher(text);
        if (!parts.matches()) {
            throw new BadValue(quote(text) + " is not a date such as 2024-12-31 or 2024-12-31T23:59:00Z");
        }
        try {
            return withTime(date(parts, text, notation), parts);
        } catch (DateTimeException e) {
            throw new BadValue(quote(text) + " is not a date: " + e.getMessage());
        }
    }

    static Moment time(String text) {
        Matcher parts = TIME_ALONE.matcher(text);
        try {
            if (parts.matches()) {
                return withTime(LocalDate.EPOCH, parts);
            }
        } catch (DateTimeException e) {
            throw new BadValue(quote(text) + " is not a time: " + e.getMessage());
        }
        throw new BadValue(quote(text) + " is not a time such as 23:59:00");
    }

    private static LocalDate date(Matcher parts, String text, Notation notation) {
        if (parts.group("isoYear") != null) {
            return LocalDate.of(number(parts, "isoYear"), month(parts.group("isoMonth")), number(parts, "isoDay"));
        } else if (parts.group("packed") != null) {
            int packed = number(parts, "packed");
            return LocalDate.of(packed / 10_000, packed / 100 % 100, packed % 100);
        } else if (isShort(parts.group("year"))) {
            throw new BadValue(quote(text) + " leaves out the century. Save the file with four-digit years");
        }
        String first = parts.group("first");
        String next = parts.group("next");
        DateOrder order = isName(first)
                ? DateOrder.MDY
                : isName(next) || month(first) == month(next) ? DateOrder.DMY : notation.dateOrder();
        order = order != null ? order : provenOrder(text);
        if (order == null && month(first) <= 12) {
            throw new BadValue(quote(text) + " may have the day or the month first. Say which, with --date-order dmy or"
                    + " --date-order mdy");
        }
        String day = order == DateOrder.MDY ? next : first;
        if (isName(day)) {
            throw new DateTimeException("it has no day");
        }
        return LocalDate.of(number(parts, "year"), month(order == DateOrder.MDY ? first : next), Integer.parseInt(day));
    }

    private static Moment withTime(LocalDate date, Matcher parts) {
        if (parts.group("hour") == null) {
            return new Moment(date, null, null, null);
        }
        int hour = number(parts, "hour");
        String half = parts.group("half");
        if (half != null && hour > 12) {
            throw new DateTimeException("the hour is beyond 12");
        } else if (half != null) {
            hour = hour % 12 + (Character.toLowerCase(half.charAt(0)) == 'p' ? 12 : 0);
        }
        String fraction = parts.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
        String hours = parts.group("hours");
        String region = parts.group("region");
        return new Moment(
                date,
                LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos),
                hours != null ? ZoneOffset.of(hours) : parts.group("offset") != null ? ZoneOffset.UTC : null,
                region == null ? null : ZoneId.of(region));
    }

    private static int month(String text) {
        if (!isName(text)) {
            return Integer.parseInt(text);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        throw new DateTimeException(text + " is not a month in English");
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static boolean isShort(@Nullable String year) {
        return year != null && year.length() < 4;
    }

    private static int number(Matcher parts, String group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    static CalendarDuration duration(String text) {
        String[] halves = text.toUpperCase(Locale.ROOT).split("T", 2);
        String start = text.startsWith("-") ? "-P" : "P";
        try {
            Period days = halves.length == 2 && halves[0].equals(start) ? Period.ZERO : Period.parse(halves[0]);
            Duration time = halves.length == 2 ? Duration.parse(start + "T" + halves[1]) : Duration.ZERO;
            return new CalendarDuration(days.toTotalMonths(), days.getDays(), time.getSeconds(), time.getNano());
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadValue(quote(text) + " is not a duration such as P1Y2M3DT4H5M6.5S");
        }
    }

    /** The text that {@link #duration} reads. */
    public static String text(CalendarDuration span) {
        String time = Duration.ofSeconds(span.seconds(), span.nanos()).toString();
        return "P" + span.months() + "M" + span.days() + "D" + time.substring(1);
    }
}
