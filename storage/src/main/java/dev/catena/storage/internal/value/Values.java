package dev.catena.storage.internal.value;

import dev.catena.storage.internal.Scalars;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * When two values are the same to a unique index, an id, a set or a merge: numbers by value, arrays as lists, and other
 * classes as {@link Scalars} has them.
 */
public final class Values {
    private static final int LONG_DIGITS = 19;

    private Values() {}

    public static boolean same(@Nullable Object first, @Nullable Object second) {
        return Objects.equals(canonical(first), canonical(second));
    }

    /** A form whose {@code equals} and {@code hashCode} say what {@link #same} says. Whole numbers become longs. */
    public static @Nullable Object canonical(@Nullable Object value) {
        return canonical(value, Scalars::canonical);
    }

    /** The canonical form for what only Gremlin writes: an id, or one of a key's several values. */
    public static @Nullable Object withoutZoneNames(@Nullable Object value) {
        return canonical(value, Scalars::withoutZoneName);
    }

    /** The canonical form of format 1, in which only numbers and collections lose their class. */
    public static @Nullable Object keepingClasses(@Nullable Object value) {
        return canonical(value, UnaryOperator.identity());
    }

    private static @Nullable Object canonical(@Nullable Object value, UnaryOperator<Object> scalars) {
        if (value == null || value instanceof String || value instanceof Long) {
            return value;
        } else if (value instanceof Number number) {
            return canonicalNumber(number);
        } else if (value instanceof List<?> || value.getClass().isArray()) {
            List<@Nullable Object> list = new ArrayList<>();
            elements(value).forEach(element -> list.add(canonical(element, scalars)));
            return list;
        } else if (value instanceof Set<?> elements) {
            Set<@Nullable Object> set = new HashSet<>();
            elements.forEach(element -> set.add(canonical(element, scalars)));
            return set;
        } else if (value instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
            entries.forEach((key, element) -> map.put(canonical(key, scalars), canonical(element, scalars)));
            return map;
        }
        return scalars.apply(value);
    }

    private static Object canonicalNumber(Number number) {
        if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
            return number.longValue();
        }
        BigDecimal exact;
        if (number instanceof BigDecimal decimal) {
            exact = decimal;
        } else if (number instanceof BigInteger whole) {
            exact = new BigDecimal(whole);
        } else if (number instanceof Double || number instanceof Float) {
            double real = number.doubleValue();
            if (!Double.isFinite(real)) {
                return real;
            }
            exact = real == Math.rint(real) ? new BigDecimal(real) : BigDecimal.valueOf(real);
        } else {
            return number;
        }
        exact = exact.stripTrailingZeros();
        boolean fitsLong = exact.scale() <= 0
                && (long) exact.precision() - exact.scale() <= LONG_DIGITS
                && exact.toBigInteger().bitLength() < Long.SIZE;
        return fitsLong ? (Object) exact.longValue() : exact;
    }

    /** The elements of a list or of any array. */
    public static List<?> elements(Object listOrArray) {
        if (listOrArray instanceof List<?> list) {
            return list;
        }
        Object[] boxed = new Object[Array.getLength(listOrArray)];
        Arrays.setAll(boxed, i -> Array.get(listOrArray, i));
        return Arrays.asList(boxed);
    }

    /** A value as a message shows it: text in quotes, and nothing long. */
    public static String show(@Nullable Object value) {
        String text = String.valueOf(value != null && value.getClass().isArray() ? elements(value) : value);
        String shortened = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return value instanceof String ? "'" + shortened + "'" : shortened;
    }
}
