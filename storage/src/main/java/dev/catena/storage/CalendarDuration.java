package dev.catena.storage;

/** An amount of time whose months, days and seconds do not convert into each other, as Cypher's duration. */
public record CalendarDuration(long months, long days, long seconds, int nanos) {
    public CalendarDuration {
        if (nanos < 0 || nanos > 999_999_999) {
            throw new IllegalArgumentException("nanos must be from 0 to 999999999, not " + nanos);
        }
    }
}
