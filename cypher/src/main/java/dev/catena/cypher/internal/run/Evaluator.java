package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A compiled expression. It keeps nothing between calls, so threads share it. */
@FunctionalInterface
public interface Evaluator {
    /** True, false or null; anything else is an error. */
    static @Nullable Boolean truth(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return (Boolean) value;
        }
        throw Errors.mismatch(ValueType.BOOLEAN.name(), value);
    }

    @Nullable
    Object evaluate(Object[] row);

    default boolean holds(Object[] row) {
        return Boolean.TRUE.equals(truth(evaluate(row)));
    }

    static Object[] evaluateAll(Evaluator[] evaluators, Object[] row) {
        Object[] values = new Object[evaluators.length];
        for (int index = 0; index < values.length; index++) {
            values[index] = evaluators[index].evaluate(row);
        }
        return values;
    }
}
