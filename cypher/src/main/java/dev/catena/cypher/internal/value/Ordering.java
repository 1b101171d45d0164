package dev.catena.cypher.internal.value;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** The total order of ORDER BY, {@code min} and {@code max}: by {@link ValueType}, then by value. NaN is the largest number. */
public final class Ordering {
    private static final double TWO_TO_63 = 0x1p63;

    private Ordering() {}

    public static int compare(@Nullable Object left, @Nullable Object right) {
        return compare(left, right, 0);
    }

    /** Exact, also for integers that no float can hold. Zero equals minus zero. */
    static int compareNumbers(Number left, Number right) {
        if (left instanceof Long first) {
            return right instanceof Long second
                    ? Long.compare(first, second)
                    : compareMixed(first, right.doubleValue());
        } else if (right instanceof Long second) {
            return -compareMixed(second, left.doubleValue());
        }
        return Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
    }

    static boolean isNaN(Number number) {
        return number instanceof Double value && value.isNaN();
    }

    /** What maps are compared by: the size, the sorted keys, and then their values. */
    static List<@Nullable Object> flatten(Map<?, ?> map) {
        List<?> keys = map.keySet().stream().sorted(Ordering::compare).toList();
        List<@Nullable Object> parts = new ArrayList<>(List.of((long) map.size()));
        parts.addAll(keys);
        keys.forEach(key -> parts.add(map.get(key)));
        return parts;
    }

    private static int compare(@Nullable Object left, @Nullable Object right, int depth) {
        if (left instanceof Number first && right instanceof Number second) {
            return compareNumbers(first, second);
        } else if (left instanceof String first && right instanceof String second) {
            return compareCodePoints(first, second);
        }
        ValueType type = ValueType.of(left);
        ValueType otherType = ValueType.of(right);
        if (left == null || right == null || type != otherType) {
            return type.compareTo(otherType);
        }
        return switch (type) {
            case MAP -> lists(flatten((Map<?, ?>) left), flatten((Map<?, ?>) right), depth);
            case NODE, RELATIONSHIP ->
                compare(Values.fromJava(((Element) left).id()), Values.fromJava(((Element) right).id()));
            case LIST -> lists((List<?>) left, (List<?>) right, depth);
            case PATH -> lists(((Path) left).objects(), ((Path) right).objects(), depth);
            case ZONED_DATETIME -> ((ZonedDateTime) left).compareTo((ZonedDateTime) right);
            case LOCAL_DATETIME -> ((LocalDateTime) left).compareTo((LocalDateTime) right);
            case DATE -> ((LocalDate) left).compareTo((LocalDate) right);
            case ZONED_TIME -> ((OffsetTime) left).compareTo((OffsetTime) right);
            case LOCAL_TIME -> ((LocalTime) left).compareTo((LocalTime) right);
            case DURATION -> ((CalendarDuration) left).compareTo((CalendarDuration) right);
            case POINT -> Points.ORDER.compare((Point) left, (Point) right);
            case BOOLEAN -> Boolean.compare((Boolean) left, (Boolean) right);
            default -> describe(left).compareTo(describe(right));
        };
    }

    private static String describe(Object other) {
        return other.getClass().getName() + " " + Values.text(other);
    }

    private static int lists(List<?> left, List<?> right, int depth) {
        int inner = Limits.deeper(depth);
        for (int index = 0; index < Math.min(left.size(), right.size()); index++) {
            int order = compare(left.get(index), right.get(index), inner);
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(left.size(), right.size());
    }

    private static int compareMixed(long integer, double other) {
        if (Double.isNaN(other) || other >= TWO_TO_63) {
            return -1;
        }
        int rounded = Double.compare((double) integer, other + 0.0);
        return rounded != 0 ? rounded : Long.compare(integer, (long) other);
    }

    /** Java's own order puts the characters above U+FFFF before U+E000. */
    private static int compareCodePoints(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int index = 0; index < shared; index++) {
            char first = left.charAt(index);
            char second = right.charAt(index);
            if (first != second) {
                boolean firstIsHalf = Character.isSurrogate(first);
                return firstIsHalf == Character.isSurrogate(second) ? first - second : firstIsHalf ? 1 : -1;
            }
        }
        return left.length() - right.length();
    }
}
