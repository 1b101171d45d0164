package dev.catena.storage;

import java.time.Duration;

/** An amount of time whose months, days and seconds do not convert into each other, as Cypher's duration. */
public record CalendarDuration(long months, long days, long seconds, int nanos) {
    public CalendarDuration {
        if (nanos < 0 || nanos > 999_999_999) {
            throw new IllegalArgumentException("nanos must be from 0 to 999999999, not " + nanos);
        }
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
