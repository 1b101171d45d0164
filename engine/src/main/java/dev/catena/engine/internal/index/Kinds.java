package dev.catena.engine.internal.index;

import dev.catena.engine.internal.run.Dialect;
import dev.catena.storage.internal.Scalars;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The kinds of value that an index keeps apart. The languages rank them otherwise, but order most kinds alike within. */
public final class Kinds {
    /** The least value of each, in the order of the index. */
    public static final List<Object> LEAST = List.of(
            false,
            Double.NEGATIVE_INFINITY,
            "",
            Instant.MIN,
            LocalDateTime.MIN,
            LocalDate.MIN,
            LocalTime.MIN,
            OffsetTime.MIN,
            new UUID(Long.MIN_VALUE, Long.MIN_VALUE),
            List.of());

    private static final int ORDERED = 7;
    private static final double LAST_EXACT_WHOLE = 0x1p53;

    private Kinds() {}

    static boolean isOrdered(int kind) {
        return kind < ORDERED;
    }

    /** The last kind stands for every one that is not ordered. */
    public static int of(Object value) {
        Object sample = Scalars.canonical(value);
        if (value instanceof Number) {
            sample = value.getClass().getName().startsWith("java.") ? 0.0 : value;
        } else if (Scalars.instantOf(value) != null) {
            sample = Instant.MIN;
        }
        for (int kind = 0; kind < ORDERED; kind++) {
            if (LEAST.get(kind).getClass() == sample.getClass()) {
                return kind;
            }
        }
        return LEAST.size() - 1;
    }

    /** The first kind that a value may be of. */
    static int first(Object value) {
        return Math.min(ORDERED, of(value));
    }

    /**
     * Whether all values with this one's key are one value, unless the key is hashed, and lie to all others as the index
     * has them.
     */
    public static boolean standsForItsKey(@Nullable Object value, Dialect dialect) {
        if (value instanceof String text) {
            return text.chars().allMatch(unit -> unit < Character.MIN_SURROGATE);
        } else if (value instanceof Long || value instanceof Integer || value instanceof Double) {
            return dialect.takesNumbersAsDoubles() && Math.abs(((Number) value).doubleValue()) < LAST_EXACT_WHOLE;
        }
        return value instanceof Boolean || value instanceof LocalDate || value instanceof LocalDateTime;
    }

    public static boolean isNaN(@Nullable Object value) {
        return (value instanceof Double real && real.isNaN()) || (value instanceof Float single && single.isNaN());
    }
}
