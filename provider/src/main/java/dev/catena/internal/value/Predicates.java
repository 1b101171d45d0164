package dev.catena.internal.value;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.internal.Scalars;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.CompareType;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.PBiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** TinkerPop's predicates, rebuilt to test by {@link GremlinValues}. A user's own predicate sees the values as they are. */
final class Predicates {
    private Predicates() {}

    /** The same object if it would give the same answers. The caller's predicate is never changed. */
    static <V> P<V> byValue(P<V> predicate) {
        if (predicate instanceof ConnectiveP<V> connective) {
            return connected(connective);
        } else if (predicate instanceof NotP<V> not) {
            P<V> negated = byValue(not.negate());
            return negated == not.negate() ? not : new Negated<>(negated);
        }
        boolean stock = predicate.getClass() == P.class || predicate.getClass() == TextP.class;
        return stock && dependsOnClass(predicate.getBiPredicate(), predicate.getValue())
                ? new ByValue<>(predicate)
                : predicate;
    }

    private static <V> P<V> connected(ConnectiveP<V> connective) {
        List<P<V>> parts = new ArrayList<>();
        boolean changed = false;
        for (P<V> part : connective.getPredicates()) {
            P<V> rebuilt = byValue(part);
            parts.add(rebuilt);
            changed |= rebuilt != part;
        }
        if (changed && connective instanceof AndP) {
            return new AndP<>(parts);
        }
        return changed && connective instanceof OrP ? new OrP<>(parts) : connective;
    }

    private static boolean dependsOnClass(PBiPredicate<?, ?> test, @Nullable Object operand) {
        if (test instanceof CompareType) {
            return operand == GType.DATETIME || operand == GType.DURATION;
        } else if (test instanceof Compare) {
            return !(operand == null || operand instanceof Number || operand instanceof Boolean);
        }
        return test instanceof Contains || test instanceof Text || test instanceof Text.RegexPredicate;
    }

    /** It keeps the stock test and operand, so that it prints, and can be inspected, as the original. */
    private static final class ByValue<V> extends P<V> {
        private static final long serialVersionUID = 1;

        /** What a {@code where()} has set for its present traverser. */
        private transient @Nullable Collection<?> members;

        ByValue(P<V> original) {
            super(original.getBiPredicate(), original.getValue());
        }

        /** TinkerPop would copy a collection for each traverser, and lose its hash table. */
        @Override
        public void setValue(V value) {
            members = biPredicate instanceof Contains && value instanceof Collection<?> given ? given : null;
            if (members == null) {
                super.setValue(value);
            }
        }

        @Override
        @SuppressWarnings("unchecked") // What is left at the end is a test of text.
        public boolean test(@Nullable V value) {
            Object test = biPredicate;
            Object operand = members != null ? members : getValue();
            if (test instanceof Compare compare) {
                return GremlinValues.test(compare, value, operand);
            } else if (test instanceof Contains contains) {
                return GremlinValues.test(contains, value, (Collection<?>) operand);
            } else if (test instanceof CompareType) {
                return value != null
                        && (operand == GType.DATETIME
                                ? Scalars.instantOf(value) != null
                                : Scalars.canonical(value) instanceof CalendarDuration);
            }
            // As in a planned search, what is not text has no prefix, no suffix and no part.
            return GremlinValues.key(value) instanceof String text
                    ? biPredicate.test((V) text, (V) GremlinValues.key(operand))
                    : getPredicateName().startsWith("not");
        }
    }

    /** TinkerPop's negation would go straight to the stock test. */
    private static final class Negated<V> extends NotP<V> {
        private static final long serialVersionUID = 1;

        Negated(P<V> predicate) {
            super(predicate);
        }

        @Override
        public boolean test(@Nullable V value) {
            return !negate().test(value);
        }

        @Override
        public P<V> clone() {
            return new Negated<>(negate().clone());
        }
    }
}
