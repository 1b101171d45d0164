package dev.catena.engine.internal.plan;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How often a link repeats, and which of the resulting paths count.
 *
 * @param pathCondition what a whole path must meet; the shortest paths are the shortest among those that do
 */
public record Repetition(
        int minHops,
        int maxHops,
        Selection selection,
        @Nullable StepCondition step,
        @Nullable Expression pathCondition) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** Which paths between two given ends are matches. */
    public enum Selection {
        ALL,
        ONE_SHORTEST,
        ALL_SHORTEST
    }

    /** What each edge must meet. Its ends are named in the link's direction, whichever way the search runs. */
    public record StepCondition(Variable from, Variable edge, Variable to, Expression condition) {}

    Repetition map(UnaryOperator<Expression> change) {
        return new Repetition(
                minHops,
                maxHops,
                selection,
                step == null ? null : new StepCondition(step.from, step.edge, step.to, change.apply(step.condition)),
                pathCondition == null ? null : change.apply(pathCondition));
    }
}
