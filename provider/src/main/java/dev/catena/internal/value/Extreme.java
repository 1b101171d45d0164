package dev.catena.internal.value;

import java.util.function.BinaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.jspecify.annotations.Nullable;

/** TinkerPop's {@code min} and {@code max}, which choose by canonical class and yield the value as it came. */
public enum Extreme implements BinaryOperator<@Nullable Object> {
    MIN(Operator.min),
    MAX(Operator.max);

    private final Operator stock;

    Extreme(Operator stock) {
        this.stock = stock;
    }

    @Override
    public @Nullable Object apply(@Nullable Object left, @Nullable Object right) {
        Object first = GremlinValues.sortKey(left);
        Object second = GremlinValues.sortKey(right);
        Object chosen = stock.apply(first, second);
        // Of two numbers it may be neither, but one of them in a wider class.
        return chosen == first ? left : chosen == second ? right : chosen;
    }

    /** Refuses a value that has no order, even if it comes alone. */
    public static @Nullable Object ordered(@Nullable Object value) {
        if (value instanceof Comparable || value == null || GremlinValues.key(value) instanceof Comparable) {
            return value;
        }
        throw new ClassCastException("min() and max() cannot compare values of " + value.getClass());
    }
}
