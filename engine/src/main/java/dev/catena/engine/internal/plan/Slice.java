package dev.catena.engine.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** How many rows to pass over, and how many to keep. Both are longs that no row decides. */
public record Slice(Expression skip, Expression count) {
    public static final Slice FIRST = new Slice(new Expression.Constant(0L), new Expression.Constant(1L));

    Slice map(UnaryOperator<Expression> change) {
        return new Slice(change.apply(skip), change.apply(count));
    }

    /** How many of the first rows matter. */
    public Expression end() {
        return new Expression.Call(
                "",
                (state, both) -> {
                    long end = Arrays.stream(both)
                            .mapToLong(part -> ((Number) Objects.requireNonNull(part)).longValue())
                            .sum();
                    return end < 0 ? Long.MAX_VALUE : end;
                },
                List.of(skip, count),
                Purity.TOTAL);
    }
}
