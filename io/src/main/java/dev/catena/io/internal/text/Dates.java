package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.internal.temporal.TemporalKind;
import dev.catena.internal.temporal.TemporalParser;
import dev.catena.internal.temporal.TemporalParts;
import java.time.DateTimeException;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites dates and times as spreadsheets and people write them into ISO 8601, for Cypher's parser. Nothing is guessed. */
public final class Dates {
    private static final String MONTH = "\\d{1,2}|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
    private static final Pattern DATE = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(?:"
            + "(?<isoYear>\\d{4}|[+-]\\d{4,9})[-/.](?<month>" + MONTH + ")[-/.](?<day>\\d{1,2})"
            + "|(?<first>" + MONTH + ")(?:st|nd|rd|th)?[-/. ]{1,2}(?<next>" + MONTH
            + ")(?:st|nd|rd|th)?[-/., ]{1,3}(?<year>\\d{4}|\\d\\d)"
            + "|(?<packed>\\d{8}))(?:(?:t|,? +)(?<time>\\d.*))?");
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d{1,2})(:[\\d:.,]+)\\h*(?:([ap])\\.?m\\.?)?\\h*(z|utc|gmt)?([+-].*)?");

    private Dates() {}

    /** The type of a date in a column of no stated type, or null for other text. */
    public static @Nullable CellType typeOf(String text) {
        if (isUsual(text)) {
            return text.length() == 10 ? CellType.DATE : text.indexOf(':') > 0 ? CellType.DATETIME : null;
        }
        Matcher date = DATE.matcher(text);
        if (!date.matches() || date.group("packed") != null || (date.group("time") != null && text.indexOf(':') < 0)) {
            return null;
        }
        return date.group("year") != null && date.group("year").length() < 4
                ? null
                : date.group("time") == null ? CellType.DATE : CellType.DATETIME;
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
        boolean dayFirst = number(date.group("first")) > 12;
        return dayFirst == (number(date.group("next")) > 12) ? null : dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    static TemporalParts moment(String text, Notation notation) {
        Matcher parts = isUsual(text) ? null : DATE.matcher(text);
        String iso = parts == null || !parts.matches()
                ? text
                : isoDate(parts, notation) + (parts.group("time") == null ? "" : "T" + isoTime(parts.group("time")));
        return TemporalParser.parse(TemporalKind.ZONED_DATETIME, iso);
    }

    /** ISO 8601 as programs write it, which needs no rewriting. */
    private static boolean isUsual(String text) {
        return text.startsWith("-", 7)
                && text.charAt(4) == '-'
                && text.charAt(5) <= '9'
                && (text.length() == 10
                        || (text.startsWith("T", 10)
                                && text.chars().skip(11).allMatch(next -> next == 'Z' || (next > ' ' && next <= ':'))));
    }

    static TemporalParts time(String text) {
        return TemporalParser.parse(TemporalKind.ZONED_TIME, isoTime(text));
    }

    private static String isoDate(Matcher parts, Notation notation) {
        String first = parts.group("first");
        String next = parts.group("next");
        if (first == null) {
            return parts.group("day") == null
                    ? parts.group("packed")
                    : parts.group("isoYear") + "-" + number(parts.group("month")) + "-" + parts.group("day");
        } else if (parts.group("year").length() < 4) {
            throw new BadValue(quote(parts.group()) + " leaves out the century. Save the file with four-digit years");
        }
        DateOrder order = isName(first)
                ? DateOrder.MDY
                : isName(next) || number(first) == number(next) ? DateOrder.DMY : notation.dateOrder();
        order = order != null ? order : provenOrder(parts.group());
        if (order == null && number(first) <= 12) {
            throw new BadValue(quote(parts.group())
                    + " may have the day or the month first. Say which, with --date-order dmy or --date-order mdy");
        }
        return parts.group("year") + "-"
                + (order == DateOrder.MDY ? number(first) + "-" + next : number(next) + "-" + first);
    }

    private static String isoTime(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches() || (parts.group(3) != null && number(parts.group(1)) > 12)) {
            return text;
        }
        int hour = parts.group(3) == null
                ? number(parts.group(1))
                : number(parts.group(1)) % 12 + (parts.group(3).equalsIgnoreCase("p") ? 12 : 0);
        return hour + parts.group(2) + (parts.group(5) != null ? parts.group(5) : parts.group(4) != null ? "Z" : "");
    }

    private static int number(String part) {
        return !isName(part)
                ? Integer.parseInt(part)
                : Arrays.stream(Month.values())
                        .filter(month -> month.name().startsWith(part.toUpperCase(Locale.ROOT)))
                        .findFirst()
                        .orElseThrow(() -> new DateTimeException(part + " is not a month in English"))
                        .getValue();
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }
}
