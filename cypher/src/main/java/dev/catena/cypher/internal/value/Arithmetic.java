package dev.catena.cypher.internal.value;

import dev.catena.cypher.CypherException;
import dev.catena.internal.temporal.Durations;
import dev.catena.storage.CalendarDuration;
import java.time.temporal.Temporal;
import java.util.function.LongBinaryOperator;

/** The arithmetic operators over numbers and temporal values, none of them null. Integers never wrap around. */
final class Arithmetic {
    private Arithmetic() {}

    static Object add(Object left, Object right) {
        if (left instanceof Long first && right instanceof Long second) {
            return exact(Math::addExact, first, "+", second);
        } else if (left instanceof Number first && right instanceof Number second) {
            return first.doubleValue() + second.doubleValue();
        } else if (right instanceof CalendarDuration duration && isTemporal(left)) {
            return Errors.temporal("Adding a duration", () -> shift(left, duration));
        } else if (left instanceof CalendarDuration && isTemporal(right)) {
            return add(right, left);
        }
        throw undefined(left, "+", right);
    }

    static Object subtract(Object left, Object right) {
        if (left instanceof Long first && right instanceof Long second) {
            return exact(Math::subtractExact, first, "-", second);
        } else if (left instanceof Number first && right instanceof Number second) {
            return first.doubleValue() - second.doubleValue();
        } else if (right instanceof CalendarDuration duration && isTemporal(left)) {
            return Errors.temporal("Subtracting a duration", () -> shift(left, Durations.negate(duration)));
        }
        throw undefined(left, "-", right);
    }

    static Object multiply(Object left, Object right) {
        if (left instanceof Long first && right instanceof Long second) {
            return exact(Math::multiplyExact, first, "*", second);
        } else if (left instanceof Number first && right instanceof Number second) {
            return first.doubleValue() * second.doubleValue();
        } else if (left instanceof CalendarDuration duration && right instanceof Number factor) {
            return Errors.temporal("Multiplying a duration", () -> Durations.multiply(duration, factor));
        } else if (left instanceof Number && right instanceof CalendarDuration) {
            return multiply(right, left);
        }
        throw undefined(left, "*", right);
    }

    static Object divide(Object left, Object right) {
        if (left instanceof Long first && right instanceof Long second) {
            return second == -1 ? negate(first) : (Object) (first / divisor(second));
        } else if (left instanceof Number first && right instanceof Number second) {
            return first.doubleValue() / second.doubleValue();
        } else if (left instanceof CalendarDuration duration && right instanceof Number divisor) {
            return Errors.temporal("Dividing a duration", () -> Durations.divide(duration, divisor));
        }
        throw undefined(left, "/", right);
    }

    static Object modulo(Object left, Object right) {
        if (left instanceof Long first && right instanceof Long second) {
            return first % divisor(second);
        } else if (left instanceof Number first && right instanceof Number second) {
            return first.doubleValue() % second.doubleValue();
        }
        throw undefined(left, "%", right);
    }

    static Object power(Object left, Object right) {
        if (left instanceof Number first && right instanceof Number second) {
            return Math.pow(first.doubleValue(), second.doubleValue());
        }
        throw undefined(left, "^", right);
    }

    static Object negate(Object value) {
        if (value instanceof Long integer) {
            return exact(Math::subtractExact, 0, "-", integer);
        } else if (value instanceof Double number) {
            return -number;
        } else if (value instanceof CalendarDuration duration) {
            return Errors.temporal("Negating a duration", () -> Durations.negate(duration));
        }
        throw Errors.mismatch("a number or a DURATION", value);
    }

    static CypherException undefined(Object left, String operator, Object right) {
        return Errors.type(
                "InvalidArgumentType",
                "Type mismatch: " + ValueType.of(left) + " " + operator + " " + ValueType.of(right)
                        + " has no meaning");
    }

    private static boolean isTemporal(Object value) {
        return value instanceof CalendarDuration || ValueType.of(value).isInstant();
    }

    private static Object shift(Object value, CalendarDuration by) {
        return value instanceof CalendarDuration duration
                ? Durations.add(duration, by)
                : Durations.shift((Temporal) value, by);
    }

    private static long exact(LongBinaryOperator operation, long left, String operator, long right) {
        try {
            return operation.applyAsLong(left, right);
        } catch (ArithmeticException overflow) {
            throw Errors.overflow(left + " " + operator + " " + right);
        }
    }

    private static long divisor(long value) {
        if (value == 0) {
            throw Errors.of(CypherException.Type.ARITHMETIC_ERROR, "DivisionByZero", "Division of an integer by zero");
        }
        return value;
    }
}
