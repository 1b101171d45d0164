package dev.catena.engine.internal.plan;

import java.util.function.UnaryOperator;

/** How many rows to pass over, and how many to keep. Both are longs that no row decides. */
public record Slice(Expression skip, Expression count) {
    Slice map(UnaryOperator<Expression> change) {
        return new Slice(change.apply(skip), change.apply(count));
    }
}
