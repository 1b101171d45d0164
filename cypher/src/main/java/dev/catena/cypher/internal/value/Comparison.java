package dev.catena.cypher.internal.value;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How two values stand for {@code <} and its kin. Unlike {@link Ordering}, it does not rank every pair. */
enum Comparison {
    LESS,
    EQUAL,
    GREATER,
    /** A number against NaN: every comparison is false. */
    UNORDERED,
    /** Equal, but of a type with no order: only {@code <=} and {@code >=} have an answer. */
    SAME,
    UNKNOWN;

    static Comparison of(@Nullable Object left, @Nullable Object right, int depth) {
        if (left instanceof Number first && right instanceof Number second) {
            return Ordering.isNaN(first) || Ordering.isNaN(second)
                    ? UNORDERED
                    : bySign(Ordering.compareNumbers(first, second));
        }
        ValueType type = ValueType.of(left);
        if (left == null || right == null || type != ValueType.of(right)) {
            return UNKNOWN;
        }
        return switch (type) {
            case LIST -> lists((List<?>) left, (List<?>) right, Limits.deeper(depth));
            case MAP -> maps((Map<?, ?>) left, (Map<?, ?>) right, Limits.deeper(depth));
            case DURATION, POINT, OTHER -> Objects.deepEquals(left, right) ? SAME : UNKNOWN;
            default -> bySign(Ordering.compare(left, right));
        };
    }

    /** Whether this is the wanted side, or equal if that will do. */
    @Nullable
    Boolean is(Comparison side, boolean orEqual) {
        if (this == UNKNOWN || (this == SAME && !orEqual)) {
            return null;
        }
        return this == side || (orEqual && (this == EQUAL || this == SAME));
    }

    private static Comparison lists(List<?> left, List<?> right, int depth) {
        for (int index = 0; index < Math.min(left.size(), right.size()); index++) {
            Comparison members = of(left.get(index), right.get(index), depth);
            if (members != EQUAL && members != SAME) {
                return members == UNORDERED ? UNKNOWN : members;
            }
        }
        return bySign(Integer.compare(left.size(), right.size()));
    }

    private static Comparison maps(Map<?, ?> left, Map<?, ?> right, int depth) {
        return lists(Ordering.flatten(left), Ordering.flatten(right), depth);
    }

    private static Comparison bySign(int sign) {
        return sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL;
    }
}
