package dev.catena.engine.internal.plan;

import dev.catena.storage.internal.Side;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One edge or, with a repetition, a run of edges with none twice, on a side of one vertex and leading to another.
 *
 * @param slot the edge or the path
 * @param types none for any type
 * @param loopsOnce whether a loop is met once where both sides are followed
 */
public record Link(
        Variable slot,
        Variable from,
        Side side,
        List<String> types,
        Variable to,
        boolean loopsOnce,
        @Nullable Repetition repetition) {
    public Link map(UnaryOperator<Expression> change) {
        return repetition == null ? this : with(repetition.map(change));
    }

    public Link with(Repetition other) {
        return new Link(slot, from, side, types, to, loopsOnce, other);
    }

    public boolean mayShareEdgeWith(Link other) {
        return types.isEmpty() || other.types.isEmpty() || !Collections.disjoint(types, other.types);
    }
}
