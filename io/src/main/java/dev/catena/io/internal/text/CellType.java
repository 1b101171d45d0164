package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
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
            case DATE, DATETIME, LOCALDATETIME -> temporal(Dates.moment(text.toString(), notation), text, notation);
            case TIME, LOCALTIME -> temporal(Dates.time(text.toString()), text, notation);
            case DURATION -> Dates.duration(text.toString());
            case POINT -> Points.parse(text.toString(), notation.crs());
        };
    }

    private Object temporal(Dates.Moment moment, CharSequence text, Notation notation) {
        ZonedDateTime zoned = moment.zoned(notation.zone());
        boolean local = this == LOCALDATETIME || this == LOCALTIME;
        if (this == DATE && !zoned.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new BadValue(quote(text) + " has a time, which a date would lose. Give it the type datetime");
        } else if (local && (moment.offset() != null || moment.region() != null)) {
            throw new BadValue(quote(text) + " has a zone, which a " + this + " would lose");
        }
        return switch (this) {
            case DATE -> moment.date();
            case LOCALDATETIME -> moment.zoned(ZoneOffset.UTC).toLocalDateTime();
            case LOCALTIME -> moment.zoned(ZoneOffset.UTC).toLocalTime();
            case TIME -> zoned.toOffsetDateTime().toOffsetTime();
            default -> zoned.getZone() instanceof ZoneOffset ? zoned.toOffsetDateTime() : zoned;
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
