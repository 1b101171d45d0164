package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.internal.interrupt.InterruptibleRegex;
import dev.catena.internal.value.GremlinValues;
import dev.catena.internal.value.RegexPrefix;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** Gremlin's predicates as the engine's tests. One holds for a key's several values if it does for any of them. */
public final class ValueTests {
    private static final int MEMBERS_WORTH_A_SET = 8;

    private ValueTests() {}

    /** Whether a predicate is one of TinkerPop's own, which may run on any element at any time. */
    public static boolean isPure(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(ValueTests::isPure);
        } else if (predicate instanceof NotP<?> not) {
            return isPure(not.negate());
        }
        BiPredicate<?, ?> test = predicate.getBiPredicate();
        Object operand = predicate.getValue();
        if (test instanceof Contains) {
            // A collection that the traversal itself fills would change under a running search.
            return operand instanceof Collection && !(operand instanceof BulkSet);
        }
        return test instanceof Compare || (isTextual(test) && operand instanceof String);
    }

    private static boolean isTextual(BiPredicate<?, ?> test) {
        return test instanceof Text || test instanceof Text.RegexPredicate;
    }

    /** Whether it is one of the text predicates that say what a value is not. */
    static boolean isNegative(P<?> predicate) {
        return isTextual(predicate.getBiPredicate())
                && predicate.getPredicateName().startsWith("not");
    }

    /** What a text must start with, if the predicate is a regular expression that says so; and otherwise nothing. */
    public static String startOf(P<?> predicate) {
        return !(predicate instanceof NotP)
                        && predicate.getBiPredicate() instanceof Text.RegexPredicate
                        && !isNegative(predicate)
                        && predicate.getValue() instanceof String regex
                        && regex.startsWith("^")
                ? RegexPrefix.of(regex)
                : "";
    }

    public static Comparison comparison(P<?> predicate) {
        BiPredicate<?, ?> test =
                predicate instanceof ConnectiveP || predicate instanceof NotP ? null : predicate.getBiPredicate();
        if (test instanceof Compare compare) {
            return switch (compare) {
                case eq -> Comparison.EQUAL;
                case neq -> Comparison.NOT_EQUAL;
                case lt -> Comparison.LESS;
                case lte -> Comparison.LESS_OR_EQUAL;
                case gt -> Comparison.GREATER;
                case gte -> Comparison.GREATER_OR_EQUAL;
            };
        } else if (test == Contains.within) {
            return Comparison.WITHIN;
        } else if (test == Text.containing) {
            return Comparison.CONTAINS;
        } else if (test == Text.endingWith) {
            return Comparison.ENDS_WITH;
        }
        return test == Text.startingWith ? Comparison.STARTS_WITH : Comparison.OTHER;
    }

    /** What a pure predicate's test is given on its right: its value or, if the engine knows nothing of it, itself. */
    public static Object operand(P<?> predicate) {
        return comparison(predicate) == Comparison.OTHER
                ? new Opaque(predicate, compile(predicate))
                : Nulls.mark(predicate.getValue());
    }

    /** @param asText whether it tests the text of the value, as {@code hasId()} may */
    public record Test(Comparison comparison, boolean asText) implements BinaryOperation {
        @Override
        public @Nullable Object apply(@Nullable Object left, @Nullable Object right) {
            if (left == null || right == null) {
                return null;
            } else if (left instanceof Several several) {
                return several.values().stream().anyMatch(value -> holds(Nulls.unmark(value), right));
            }
            return holds(asText ? String.valueOf(left) : Nulls.unmark(left), right);
        }

        private boolean holds(@Nullable Object value, Object operand) {
            return switch (comparison) {
                case OTHER -> ((Opaque) operand).test.test(value);
                case WITHIN -> GremlinValues.test(Contains.within, value, (Collection<?>) operand);
                case STARTS_WITH ->
                    GremlinValues.key(value) instanceof String text && text.startsWith((String) operand);
                case ENDS_WITH -> GremlinValues.key(value) instanceof String text && text.endsWith((String) operand);
                case CONTAINS -> GremlinValues.key(value) instanceof String text && text.contains((String) operand);
                default -> compare(comparison, value, Nulls.unmark(operand));
            };
        }
    }

    private record Opaque(P<?> predicate, Predicate<@Nullable Object> test) {
        @Override
        public String toString() {
            return predicate.toString();
        }
    }

    private static boolean compare(Comparison comparison, @Nullable Object left, @Nullable Object right) {
        if (left instanceof String first && right instanceof String second) {
            return comparison.holds(first.compareTo(second));
        } else if (left instanceof Number first
                && right instanceof Number second
                && isWhole(first)
                && isWhole(second)) {
            return comparison.holds(Long.compare(first.longValue(), second.longValue()));
        }
        Compare compare =
                switch (comparison) {
                    case EQUAL -> Compare.eq;
                    case LESS -> Compare.lt;
                    case LESS_OR_EQUAL -> Compare.lte;
                    case GREATER -> Compare.gt;
                    case GREATER_OR_EQUAL -> Compare.gte;
                    default -> Compare.neq;
                };
        return GremlinValues.test(compare, left, right);
    }

    private static Predicate<@Nullable Object> compile(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            Stream<Predicate<@Nullable Object>> parts =
                    connective.getPredicates().stream().map(ValueTests::compile);
            return connective instanceof OrP
                    ? parts.reduce(value -> false, Predicate::or)
                    : parts.reduce(value -> true, Predicate::and);
        } else if (predicate instanceof NotP<?> not) {
            return compile(not.negate()).negate();
        }
        Object operand = predicate.getValue();
        if (predicate.getBiPredicate() instanceof Contains contains) {
            return contains(contains, (Collection<?>) operand);
        }
        Comparison comparison = comparison(predicate);
        return comparison.isOrdinal() ? value -> compare(comparison, value, operand) : text(predicate);
    }

    /** TinkerPop fails on a value that is not text. A plan may meet values that the written order would not. */
    @SuppressWarnings("unchecked") // Only predicates of text come here.
    private static Predicate<@Nullable Object> text(P<?> predicate) {
        InterruptibleRegex.installIn(predicate);
        P<String> textual = (P<String>) predicate;
        boolean negative = isNegative(predicate);
        return value -> GremlinValues.key(value) instanceof String text ? textual.test(text) : negative;
    }

    private static Predicate<@Nullable Object> contains(Contains contains, Collection<?> members) {
        if (members.size() < MEMBERS_WORTH_A_SET || !members.stream().allMatch(member -> plain(member) != null)) {
            return value -> GremlinValues.test(contains, value, members);
        }
        Set<@Nullable Object> plain = new HashSet<>();
        members.forEach(member -> plain.add(plain(member)));
        return value -> {
            Object key = plain(value);
            return key == null
                    ? GremlinValues.test(contains, value, members)
                    : plain.contains(key) == (contains == Contains.within);
        };
    }

    /** Text or a whole number, in the one form that equal values share; otherwise null. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Number number && isWhole(number)) {
            return number.longValue();
        }
        return value instanceof String ? value : null;
    }

    private static boolean isWhole(Number value) {
        return value instanceof Integer || value instanceof Long;
    }
}
