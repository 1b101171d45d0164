package dev.catena.internal.temporal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the ISO 8601 forms of dates, times and zones, with or without separators. */
public final class TemporalParser {
    private static final Pattern LONG_DATE = Pattern.compile("(?<year>\\d{4}|[+-]\\d{1,9})(?:-(?:"
            + "(?<month>\\d{1,2})(?:-(?<day>\\d{1,2}))?|W(?<week>\\d{1,2})(?:-(?<dayOfWeek>\\d))?"
            + "|Q(?<quarter>\\d)(?:-(?<dayOfQuarter>\\d{1,2}))?|(?<ordinalDay>\\d{3})))?");
    private static final Pattern SHORT_DATE = Pattern.compile("(?<year>\\d{4})(?:"
            + "(?<month>\\d{2})(?<day>\\d{2})?|W(?<week>\\d{2})(?<dayOfWeek>\\d)?"
            + "|Q(?<quarter>\\d)(?<dayOfQuarter>\\d{2})?|(?<ordinalDay>\\d{3}))");
    private static final List<String> DATE_COMPONENTS =
            List.of("year", "month", "day", "week", "dayOfWeek", "quarter", "dayOfQuarter", "ordinalDay");

    private static final String FRACTION = "(?:[.,](?<fraction>\\d{1,9}))?";
    private static final String ZONE = "(?<offset>[Zz]|[+-]\\d{2}(?::?\\d{2}){0,2})?(?:\\[(?<zone>[^\\]]+)])?";
    private static final Pattern LONG_TIME = Pattern.compile(
            "(?<hour>\\d{1,2})(?::(?<minute>\\d{1,2})(?::(?<second>\\d{1,2})" + FRACTION + ")?)?" + ZONE);
    private static final Pattern SHORT_TIME =
            Pattern.compile("(?<hour>\\d{2})(?<minute>\\d{2})(?:(?<second>\\d{2})" + FRACTION + ")?" + ZONE);

    private TemporalParser() {}

    public static TemporalParts parse(TemporalKind kind, String text) {
        if (!kind.hasDate) {
            return time(kind, null, text.startsWith("T") ? text.substring(1) : text, text);
        }
        int split = kind.hasTime ? text.indexOf('T') : -1;
        LocalDate date = date(match(kind, split < 0 ? text : text.substring(0, split), text, LONG_DATE, SHORT_DATE));
        return split < 0 ? TemporalParts.of(date) : time(kind, date, text.substring(split + 1), text);
    }

    static ZoneId zone(Object name) {
        if (name instanceof String text) {
            return ZoneId.of(text.replace(' ', '_'));
        }
        throw new DateTimeException("timezone must be a string such as '+01:00' or 'Europe/Paris', not " + name);
    }

    private static LocalDate date(Matcher match) {
        if (match.group("day") != null) {
            return LocalDate.of(number(match, "year"), number(match, "month"), number(match, "day"));
        }
        Fields fields = new Fields(Map.of());
        for (String name : DATE_COMPONENTS) {
            if (match.group(name) != null) {
                fields.putIfAbsent(name, Long.parseLong(match.group(name)));
            }
        }
        return new Assembly(TemporalKind.DATE, fields)
                .over(TemporalParts.NOTHING)
                .requireDate();
    }

    private static TemporalParts time(TemporalKind kind, @Nullable LocalDate date, String part, String text) {
        Matcher match = match(kind, part, text, LONG_TIME, SHORT_TIME);
        String fraction = match.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
        LocalTime time = LocalTime.of(number(match, "hour"), number(match, "minute"), number(match, "second"), nanos);
        ZoneOffset offset = match.group("offset") == null
                ? null
                : ZoneOffset.of(match.group("offset").replace('z', 'Z'));
        ZoneId zone = match.group("zone") == null ? offset : zone(match.group("zone"));
        if (zone != null && !kind.hasZone) {
            throw unreadable(kind, text);
        } else if (zone != null
                && offset != null
                && date != null
                && !zone.getRules().isValidOffset(date.atTime(time), offset)) {
            throw new DateTimeException("the zone " + zone + " does not have the offset " + offset + " at that time");
        }
        return new TemporalParts(date, time, zone, offset);
    }

    private static int number(Matcher match, String group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }

    private static Matcher match(TemporalKind kind, String part, String text, Pattern... forms) {
        for (Pattern form : forms) {
            Matcher match = form.matcher(part);
            if (match.matches()) {
                return match;
            }
        }
        throw unreadable(kind, text);
    }

    private static DateTimeException unreadable(TemporalKind kind, String text) {
        String example = TemporalText.of(kind.at(Instant.parse("2015-07-21T21:40:32Z"), null));
        return new DateTimeException("cannot read '" + text + "': expected text such as '" + example + "'");
    }
}
