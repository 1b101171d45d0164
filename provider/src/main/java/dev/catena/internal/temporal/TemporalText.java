package dev.catena.internal.temporal;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;

/** Writes instants in ISO 8601, so that their constructors read them back. */
public final class TemporalText {

    private TemporalText() {}

    public static String of(Temporal value) {
        if (value instanceof LocalTime) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(value);
        } else if (value instanceof OffsetTime) {
            return DateTimeFormatter.ISO_OFFSET_TIME.format(value);
        }
        return value instanceof LocalDate ? value.toString() : DateTimeFormatter.ISO_DATE_TIME.format(value);
    }
}
