package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.internal.temporal.DurationReader;
import dev.catena.internal.temporal.TemporalParts;
import dev.catena.storage.internal.Scalars;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The types that a header or a GraphML key can give to text. Each is named as neo4j-admin names it. */
public enum CellType {
    STRING,
    CHAR,
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    DATE,
    DATETIME,
    LOCALDATETIME,
    TIME,
    LOCALTIME,
    DURATION,
    POINT;

    /** Null for a name that is no type. */
    public static @Nullable CellType named(String name) {
        String wanted = name.toUpperCase(Locale.ROOT).replaceAll("[ _]", "");
        for (CellType type : values()) {
            if (type.name().equals(wanted)) {
                return type;
            }
        }
        return switch (wanted) {
            case "BOOL" -> BOOLEAN;
            case "INTEGER" -> LONG;
            default -> null;
        };
    }

    public boolean isNumber() {
        return compareTo(BYTE) >= 0 && compareTo(DOUBLE) <= 0;
    }

    /** @param text not empty, unless the type is {@link #STRING} */
    public Object parse(CharSequence text, Notation notation) {
        return switch (this) {
            case STRING -> text.toString();
            case CHAR -> character(text);
            case BOOLEAN -> truth(text.toString());
            case BYTE -> Byte.valueOf((byte) Numbers.whole(text, notation, Byte.MIN_VALUE, Byte.MAX_VALUE));
            case SHORT -> Short.valueOf((short) Numbers.whole(text, notation, Short.MIN_VALUE, Short.MAX_VALUE));
            case INT -> Integer.valueOf((int) Numbers.whole(text, notation, Integer.MIN_VALUE, Integer.MAX_VALUE));
            case LONG -> Long.valueOf(Numbers.whole(text, notation, Long.MIN_VALUE, Long.MAX_VALUE));
            case FLOAT, DOUBLE -> Numbers.real(text, notation, this == FLOAT);
            case DATE, DATETIME, LOCALDATETIME, TIME, LOCALTIME, DURATION -> temporal(text.toString(), notation);
            case POINT -> Points.parse(text.toString(), notation.crs());
        };
    }

    private Object temporal(String text, Notation notation) {
        try {
            return this == DURATION
                    ? DurationReader.parse(text)
                    : instant(
                            this == TIME || this == LOCALTIME ? Dates.time(text) : Dates.moment(text, notation),
                            text,
                            notation);
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadValue(quote(text) + " is not a " + this + ": "
                    + String.valueOf(e.getMessage()).replaceFirst("(?s)^cannot read '.*': (?=expected)", ""));
        }
    }

    private Object instant(TemporalParts moment, String text, Notation notation) {
        if (this == DATE && !moment.timeOrMidnight().equals(LocalTime.MIDNIGHT)) {
            throw new BadValue(quote(text) + " has a time, which a date would lose. Give it the type datetime");
        } else if ((this == LOCALDATETIME || this == LOCALTIME) && moment.zone() != null) {
            throw new BadValue(quote(text) + " has a zone, which a " + this + " would lose");
        }
        TemporalParts zoned = moment.zone() == null ? moment.relabelled(notation.zone()) : moment;
        return switch (this) {
            case DATE -> moment.requireDate();
            case LOCALDATETIME -> moment.requireDate().atTime(moment.timeOrMidnight());
            case LOCALTIME -> moment.timeOrMidnight();
            case TIME -> zoned.zonedTime();
            default -> Scalars.canonical(zoned.zonedDateTime());
        };
    }

    private static Character character(CharSequence text) {
        if (text.length() != 1) {
            throw new BadValue(quote(text) + " is not one character");
        }
        return text.charAt(0);
    }

    private static Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y", "1" -> true;
            case "false", "f", "no", "n", "0" -> false;
            default -> throw new BadValue(quote(text) + " is neither true nor false");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
