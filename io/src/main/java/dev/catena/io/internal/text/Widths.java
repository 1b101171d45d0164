package dev.catena.io.internal.text;

import org.jspecify.annotations.Nullable;

/** What a file means by {@code float}, {@code int} and the other narrow types. */
public enum Widths {
    /** Java's types, as TinkerPop and Neptune have them. */
    EXACT,
    /** A float is a double, so that 19.99 stays 19.99, and a whole number that does not fit its type is a long. */
    ROOMY,
    /** Doubles and longs only. */
    NORMAL;

    /** @param normalize what the user said, if anything */
    public static Widths of(@Nullable Boolean normalize, boolean exactByDefault) {
        return normalize == null ? (exactByDefault ? EXACT : ROOMY) : normalize ? NORMAL : EXACT;
    }

    /** The type that most values get. */
    public CellType apply(CellType type) {
        return this != EXACT && type == CellType.FLOAT
                ? CellType.DOUBLE
                : this == NORMAL && type.isNumber() && type != CellType.DOUBLE ? CellType.LONG : type;
    }

    public Object parse(CellType given, CharSequence text, Notation notation) {
        CellType type = apply(given);
        if (this != ROOMY || !type.isNumber() || type == CellType.DOUBLE) {
            return type.parse(text, notation);
        }
        long value = Numbers.whole(text, notation, Long.MIN_VALUE, Long.MAX_VALUE);
        if (type == CellType.INT && value == (int) value) {
            return Integer.valueOf((int) value);
        } else if (type == CellType.SHORT && value == (short) value) {
            return Short.valueOf((short) value);
        }
        return type == CellType.BYTE && value == (byte) value ? (Object) Byte.valueOf((byte) value) : (Object) value;
    }
}
