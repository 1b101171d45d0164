package dev.catena.internal.dialect;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Indexes compare numbers as doubles. Gremlin compares a float with an int as floats, and with a big number by its
 * decimal text, so it holds some numbers equal whose keys differ. This widens a search to reach them.
 */
final class FloatRounding {
    private static final float LAST_EXACT_WHOLE = 0x1p24f;

    private FloatRounding() {}

    /** Whether a whole run of ints equals this value. */
    static boolean blurs(@Nullable Object value) {
        return value instanceof Float real && Math.abs(real) >= LAST_EXACT_WHOLE && Float.isFinite(real);
    }

    /** The one other key under which an equal number may lie, if there is one. */
    static @Nullable Double twin(@Nullable Object value) {
        double twin;
        if (value instanceof Integer || value instanceof BigInteger || value instanceof BigDecimal) {
            twin = ((Number) value).floatValue();
        } else if (value instanceof Float real) {
            twin = Double.parseDouble(real.toString());
        } else {
            return null;
        }
        return Double.compare(twin, ((Number) value).doubleValue()) == 0 ? null : twin;
    }

    static Object least(Object value) {
        if (blurs(value)) {
            return Math.nextDown((Float) value);
        }
        Double twin = twin(value);
        return twin != null && twin < ((Number) value).doubleValue() ? twin : value;
    }

    static Object greatest(Object value) {
        if (blurs(value)) {
            return Math.nextUp((Float) value);
        }
        Double twin = twin(value);
        return twin != null && twin > ((Number) value).doubleValue() ? twin : value;
    }
}
