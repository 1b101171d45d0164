package dev.catena.internal.strategy;

import dev.catena.internal.interrupt.InterruptibleRegex;
import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.ValueTest;
import dev.catena.internal.value.GremlinValues;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** Gremlin's predicates as a pattern's tests: the same answers, and sooner for whole numbers and text. */
final class GremlinTests {
    private static final int MEMBERS_WORTH_A_SET = 8;

    private GremlinTests() {}

    /** Whether a predicate is one of TinkerPop's own, which may run on any element at any time. */
    static boolean isPure(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(GremlinTests::isPure);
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

    static Comparison comparison(P<?> predicate) {
        BiPredicate<?, ?> test = predicate.getBiPredicate();
        if (test instanceof Compare compare) {
            return switch (compare) {
                case eq -> Comparison.EQUAL;
                case lt -> Comparison.LESS;
                case lte -> Comparison.LESS_OR_EQUAL;
                case gt -> Comparison.GREATER;
                case gte -> Comparison.GREATER_OR_EQUAL;
                case neq -> Comparison.OTHER;
            };
        } else if (test == Contains.within) {
            return Comparison.WITHIN;
        }
        return test == Text.startingWith ? Comparison.STARTS_WITH : Comparison.OTHER;
    }

    /** A test that has its operand built in. */
    static ValueTest of(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connect(connective);
        } else if (predicate instanceof NotP<?> not) {
            ValueTest negated = of(not.negate());
            return (stored, ignored) -> !negated.test(stored, null);
        }
        BiPredicate<?, ?> test = predicate.getBiPredicate();
        Object operand = predicate.getValue();
        if (test instanceof Compare compare) {
            return compare(compare, operand);
        } else if (test instanceof Contains contains) {
            return contains(contains, (Collection<?>) operand);
        }
        return text(predicate);
    }

    private static ValueTest connect(ConnectiveP<?> connective) {
        ValueTest[] parts =
                connective.getPredicates().stream().map(GremlinTests::of).toArray(ValueTest[]::new);
        boolean decisive = connective instanceof OrP;
        return (stored, ignored) -> {
            for (ValueTest part : parts) {
                if (part.test(stored, null) == decisive) {
                    return decisive;
                }
            }
            return !decisive;
        };
    }

    /** TinkerPop fails on a value that is not text. A plan may meet values that the written order would not. */
    @SuppressWarnings("unchecked")
    private static ValueTest text(P<?> predicate) {
        InterruptibleRegex.installIn(predicate);
        P<String> textual = (P<String>) predicate;
        boolean negative = isNegative(predicate);
        return (stored, ignored) -> GremlinValues.key(stored) instanceof String text ? textual.test(text) : negative;
    }

    private static ValueTest compare(Compare compare, @Nullable Object operand) {
        if (operand instanceof Number whole && isWhole(whole)) {
            long wanted = whole.longValue();
            return (stored, ignored) -> stored instanceof Number number && isWhole(number)
                    ? holds(compare, Long.compare(number.longValue(), wanted))
                    : compare.test(stored, operand);
        } else if (operand instanceof String wanted) {
            return (stored, ignored) -> stored instanceof String text
                    ? holds(compare, text.compareTo(wanted))
                    : GremlinValues.test(compare, stored, wanted);
        }
        Object key = GremlinValues.key(operand);
        return (stored, ignored) -> GremlinValues.test(compare, stored, key);
    }

    private static boolean holds(Compare compare, int order) {
        return switch (compare) {
            case eq -> order == 0;
            case neq -> order != 0;
            case lt -> order < 0;
            case lte -> order <= 0;
            case gt -> order > 0;
            case gte -> order >= 0;
        };
    }

    private static ValueTest contains(Contains contains, Collection<?> members) {
        if (members.size() < MEMBERS_WORTH_A_SET || !members.stream().allMatch(member -> plain(member) != null)) {
            return (stored, ignored) -> GremlinValues.test(contains, stored, members);
        }
        Set<@Nullable Object> plain = new HashSet<>();
        members.forEach(member -> plain.add(plain(member)));
        return (stored, ignored) -> {
            Object key = plain(stored);
            return key == null
                    ? GremlinValues.test(contains, stored, members)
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

    private static boolean isWhole(@Nullable Object value) {
        return value instanceof Integer || value instanceof Long;
    }
}
