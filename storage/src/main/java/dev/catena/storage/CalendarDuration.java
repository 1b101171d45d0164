package dev.catena.storage;

import java.io.Serializable;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;

/**
 * An amount of time whose months, days and seconds do not convert into each other, as Cypher's duration. Durations are
 * ordered by their average length, and those of one length by their larger units.
 */
public record CalendarDuration(long months, long days, long seconds, int nanos)
        implements Comparable<CalendarDuration>, Serializable {
    private static final BigInteger SECONDS_PER_DAY = BigInteger.valueOf(86_400);
    private static final BigInteger SECONDS_PER_AVERAGE_MONTH = BigInteger.valueOf(2_629_746);
    private static final Comparator<CalendarDuration> ORDER = Comparator.comparing(CalendarDuration::averageSeconds)
            .thenComparingInt(CalendarDuration::nanos)
            .thenComparingLong(CalendarDuration::months)
            .thenComparingLong(CalendarDuration::days);

    public CalendarDuration {
        if (nanos < 0 || nanos > 999_999_999) {
            throw new IllegalArgumentException("nanos must be from 0 to 999999999, not " + nanos);
        }
    }

    @Override
    public int compareTo(CalendarDuration other) {
        return ORDER.compare(this, other);
    }

    private BigInteger averageSeconds() {
        return SECONDS_PER_AVERAGE_MONTH
                .multiply(BigInteger.valueOf(months))
                .add(SECONDS_PER_DAY.multiply(BigInteger.valueOf(days)))
                .add(BigInteger.valueOf(seconds));
    }

    /** In ISO 8601, as {@code P1Y2M3DT4H5M6.7S}. A negative part carries its own sign. */
    @Override
    public String toString() {
        String date = part(months / 12, 'Y') + part(months % 12, 'M') + part(days, 'D');
        if (seconds == 0 && nanos == 0 && !date.isEmpty()) {
            return "P" + date;
        }
        return "P" + date + Duration.ofSeconds(seconds, nanos).toString().substring("P".length());
    }

    private static String part(long amount, char unit) {
        return amount == 0 ? "" : amount + String.valueOf(unit);
    }
}
