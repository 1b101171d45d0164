package dev.catena.internal.temporal;

import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a duration from a map of amounts or from ISO 8601 text. */
public final class DurationReader {
    private static final Pattern BY_UNIT = Pattern.compile(
            "(?<sign>[+-])?P(?=.)" + amount("years", 'Y') + amount("months", 'M') + amount("weeks", 'W')
                    + amount("days", 'D') + "(?:T(?=.)" + amount("hours", 'H') + amount("minutes", 'M')
                    + amount("seconds", 'S') + ")?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern LIKE_DATE = Pattern.compile(
            "(?<sign>[+-])?P(?=.)(?:(?<years>\\d{4})-?(?<months>0\\d|1[0-2])-?(?<days>[0-2]\\d|3[01]))?"
                    + "(?:T(?<hours>[01]\\d|2[0-4]):?(?<minutes>[0-5]\\d)(?::?(?<seconds>[0-5]\\d(?:[.,]\\d{1,9})?))?)?",
            Pattern.CASE_INSENSITIVE);
    private static final List<String> UNITS_OF_BOTH = List.of("years", "months", "days", "hours", "minutes", "seconds");

    private DurationReader() {}

    public static CalendarDuration from(Map<?, ?> amounts) {
        Fields fields = new Fields(amounts);
        BigDecimal months =
                take(fields, "years", 12, 0).add(take(fields, "quarters", 3, 0)).add(take(fields, "months", 1, 0));
        BigDecimal days = take(fields, "weeks", 7, 0).add(take(fields, "days", 1, 0));
        BigDecimal seconds = take(fields, "hours", 3600, 0)
                .add(take(fields, "minutes", 60, 0))
                .add(take(fields, "seconds", 1, 0))
                .add(take(fields, "milliseconds", 1, 3))
                .add(take(fields, "microseconds", 1, 6))
                .add(take(fields, "nanoseconds", 1, 9));
        fields.requireAllTaken();
        return Durations.spread(months, days, seconds, BigDecimal.ONE);
    }

    public static CalendarDuration parse(String text) {
        Map<String, BigDecimal> amounts = new HashMap<>();
        Matcher match = BY_UNIT.matcher(text);
        if (match.matches()) {
            read(match, "weeks", amounts);
        } else if (!match.usePattern(LIKE_DATE).matches()) {
            throw new DateTimeException("cannot read '" + text + "': expected text such as 'P1Y2M3DT4H5M6.7S'");
        }
        UNITS_OF_BOTH.forEach(unit -> read(match, unit, amounts));
        return "-".equals(match.group("sign")) ? Durations.negate(from(amounts)) : from(amounts);
    }

    private static void read(Matcher match, String unit, Map<String, BigDecimal> amounts) {
        if (match.group(unit) != null) {
            amounts.put(unit, new BigDecimal(match.group(unit).replace(',', '.')));
        }
    }

    private static BigDecimal take(Fields fields, String unit, int times, int decimalPlaces) {
        Object amount = fields.take(unit);
        if (amount == null) {
            return BigDecimal.ZERO;
        } else if (amount instanceof Number number) {
            BigDecimal exact = number instanceof BigDecimal parsed ? parsed : Durations.decimal(number);
            return exact.multiply(BigDecimal.valueOf(times, decimalPlaces));
        }
        throw new DateTimeException(unit + " must be a number, not " + amount);
    }

    private static String amount(String unit, char letter) {
        return "(?:(?<" + unit + ">[+-]?\\d{1,19}(?:[.,]\\d{1,19})?)" + letter + ")?";
    }
}
