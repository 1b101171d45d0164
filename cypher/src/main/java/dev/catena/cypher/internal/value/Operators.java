package dev.catena.cypher.internal.value;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.internal.temporal.Components;
import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** Cypher's operators. A null operand gives null, unless the answer is the same whatever it stands for. */
public final class Operators {
    private Operators() {}

    public static @Nullable Boolean equal(@Nullable Object left, @Nullable Object right) {
        return Equality.test(left, right, 0);
    }

    public static @Nullable Boolean notEqual(@Nullable Object left, @Nullable Object right) {
        Boolean equal = equal(left, right);
        return equal == null ? null : !equal;
    }

    public static @Nullable Boolean less(@Nullable Object left, @Nullable Object right) {
        return Comparison.of(left, right, 0).is(Comparison.LESS, false);
    }

    public static @Nullable Boolean lessOrEqual(@Nullable Object left, @Nullable Object right) {
        return Comparison.of(left, right, 0).is(Comparison.LESS, true);
    }

    public static @Nullable Boolean greater(@Nullable Object left, @Nullable Object right) {
        return less(right, left);
    }

    public static @Nullable Boolean greaterOrEqual(@Nullable Object left, @Nullable Object right) {
        return lessOrEqual(right, left);
    }

    public static @Nullable Boolean in(@Nullable Object value, @Nullable Object list) {
        if (list == null) {
            return null;
        }
        Boolean found = false;
        for (Object member : asList(list)) {
            Boolean equal = equal(value, member);
            if (equal == null) {
                found = null;
            } else if (equal) {
                return true;
            }
        }
        return found;
    }

    public static @Nullable Boolean startsWith(@Nullable Object left, @Nullable Object right) {
        return left instanceof String text && right instanceof String part ? text.startsWith(part) : null;
    }

    public static @Nullable Boolean endsWith(@Nullable Object left, @Nullable Object right) {
        return left instanceof String text && right instanceof String part ? text.endsWith(part) : null;
    }

    public static @Nullable Boolean contains(@Nullable Object left, @Nullable Object right) {
        return left instanceof String text && right instanceof String part ? text.contains(part) : null;
    }

    public static @Nullable Boolean matches(@Nullable Object left, @Nullable Object right) {
        return left instanceof String text && right instanceof String expression
                ? RegularExpressions.matches(text, expression)
                : null;
    }

    public static @Nullable Object add(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return null;
        } else if (left instanceof Number && right instanceof Number) {
            return Arithmetic.add(left, right);
        } else if (left instanceof List || right instanceof List) {
            return join(
                    left instanceof List<?> list ? list : List.of(left),
                    right instanceof List<?> list ? list : List.of(right));
        } else if ((left instanceof String || right instanceof String) && joinsText(left) && joinsText(right)) {
            return join(String.valueOf(Values.text(left)), String.valueOf(Values.text(right)));
        }
        return Arithmetic.add(left, right);
    }

    /** The {@code ||} operator, which converts nothing. */
    public static @Nullable Object concatenate(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return null;
        } else if (left instanceof String first && right instanceof String second) {
            return join(first, second);
        } else if (left instanceof List<?> first && right instanceof List<?> second) {
            return join(first, second);
        }
        throw Arithmetic.undefined(left, "||", right);
    }

    public static @Nullable Object subtract(@Nullable Object left, @Nullable Object right) {
        return left == null || right == null ? null : Arithmetic.subtract(left, right);
    }

    public static @Nullable Object multiply(@Nullable Object left, @Nullable Object right) {
        return left == null || right == null ? null : Arithmetic.multiply(left, right);
    }

    public static @Nullable Object divide(@Nullable Object left, @Nullable Object right) {
        return left == null || right == null ? null : Arithmetic.divide(left, right);
    }

    public static @Nullable Object modulo(@Nullable Object left, @Nullable Object right) {
        return left == null || right == null ? null : Arithmetic.modulo(left, right);
    }

    public static @Nullable Object power(@Nullable Object left, @Nullable Object right) {
        return left == null || right == null ? null : Arithmetic.power(left, right);
    }

    public static @Nullable Object negate(@Nullable Object value) {
        return value == null ? null : Arithmetic.negate(value);
    }

    public static @Nullable Object plus(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof CalendarDuration) {
            return value;
        }
        throw Errors.mismatch("a number or a DURATION", value);
    }

    /** {@code subject[index]}. A negative index counts from the end, and one outside the list gives null. */
    public static @Nullable Object subscript(@Nullable Object subject, @Nullable Object index) {
        if (subject == null || index == null) {
            return null;
        } else if (subject instanceof List<?> list) {
            long position = position(list, index);
            return position < 0 || position >= list.size() ? null : list.get((int) position);
        } else if (!(subject instanceof Map || subject instanceof Element)) {
            throw Errors.mismatch("LIST, MAP, NODE or RELATIONSHIP", subject);
        } else if (index instanceof String key) {
            return property(subject, key);
        }
        throw Errors.type(
                "MapElementAccessByNonString",
                "Type mismatch: expected a STRING as the key but found " + ValueType.of(index));
    }

    public static @Nullable Object slice(@Nullable Object subject, @Nullable Object from, @Nullable Object to) {
        if (subject == null || from == null || to == null) {
            return null;
        }
        List<?> list = asList(subject);
        long start = Math.max(position(list, from), 0);
        long end = Math.min(position(list, to), list.size());
        return start >= end ? List.of() : list.subList((int) start, (int) end);
    }

    /** {@code subject.key}. */
    public static @Nullable Object property(@Nullable Object subject, String key) {
        ValueType type = ValueType.of(subject);
        if (type.isInstant() && subject instanceof Temporal time) {
            return Errors.temporal("Reading a " + type, () -> Components.of(time, key));
        } else if (subject instanceof Element element) {
            return Entities.property(element, key);
        } else if (subject instanceof Map<?, ?> map) {
            return map.get(key);
        } else if (subject == null) {
            return null;
        } else if (subject instanceof Point point) {
            return Points.component(point, key);
        } else if (subject instanceof CalendarDuration duration) {
            return Errors.temporal("Reading a DURATION", () -> Components.of(duration, key));
        }
        throw Errors.mismatch("a value with properties", subject);
    }

    private static long position(List<?> list, Object index) {
        if (index instanceof Long position) {
            return position < 0 ? position + list.size() : position;
        }
        throw Errors.mismatch("an INTEGER as the index", index);
    }

    private static List<?> asList(Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw Errors.mismatch("LIST", value);
    }

    private static boolean joinsText(Object value) {
        return ValueType.of(value).isSimple();
    }

    private static String join(String left, String right) {
        Limits.stringLength((long) left.length() + right.length());
        return left.concat(right);
    }

    private static List<@Nullable Object> join(List<?> left, List<?> right) {
        List<@Nullable Object> joined = new ArrayList<>(
                Limits.listSize((long) left.size() + right.size(), bytesToCopy(left) + bytesToCopy(right)));
        joined.addAll(left);
        joined.addAll(right);
        return joined;
    }

    /** The members of a range, or of a view that may be of one, are made as they are read. */
    private static long bytesToCopy(List<?> list) {
        return (long) list.size() * (HeapSize.SLOT_BYTES + (list instanceof ArrayList ? 0 : HeapSize.NUMBER_BYTES));
    }
}
