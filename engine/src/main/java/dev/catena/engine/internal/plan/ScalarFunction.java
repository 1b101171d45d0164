package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/** A language's code for one row. It keeps nothing between calls, and does not keep the array. */
@FunctionalInterface
public interface ScalarFunction {
    /** @param state the language's own for this run */
    @Nullable
    Object apply(Object state, @Nullable Object[] arguments);
}
