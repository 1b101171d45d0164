package dev.catena.cypher.internal.temporal;

import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;

/** Writes instants and durations in ISO 8601, so that their constructors read them back. */
public final class TemporalText {
    private static final BigDecimal MINUTE = BigDecimal.valueOf(60);
    private static final BigDecimal HOUR = BigDecimal.valueOf(3600);

    private TemporalText() {}

    public static String of(Temporal value) {
        if (value instanceof LocalTime) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(value);
        } else if (value instanceof OffsetTime) {
            return DateTimeFormatter.ISO_OFFSET_TIME.format(value);
        }
        return value instanceof LocalDate ? value.toString() : DateTimeFormatter.ISO_DATE_TIME.format(value);
    }

    public static String of(CalendarDuration duration) {
        String date =
                part(duration.months() / 12, "Y") + part(duration.months() % 12, "M") + part(duration.days(), "D");
        BigDecimal[] hours = Durations.exactSeconds(duration).divideAndRemainder(HOUR);
        BigDecimal[] minutes = hours[1].divideAndRemainder(MINUTE);
        String time = part(hours[0], "H") + part(minutes[0], "M") + part(minutes[1], "S");
        return !time.isEmpty() ? "P" + date + "T" + time : date.isEmpty() ? "PT0S" : "P" + date;
    }

    private static String part(long amount, String unit) {
        return amount == 0 ? "" : amount + unit;
    }

    private static String part(BigDecimal amount, String unit) {
        return amount.signum() == 0 ? "" : amount.stripTrailingZeros().toPlainString() + unit;
    }
}
