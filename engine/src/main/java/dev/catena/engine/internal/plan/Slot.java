package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * A place in a pattern that each match fills.
 *
 * @param given whether the incoming row fills it; a null there matches nothing
 * @param ids a list, if the slot takes the elements with these ids, in this order and twice if named twice
 */
public record Slot(
        Variable variable,
        Holds holds,
        boolean given,
        @Nullable Expression ids) {
    /** The most that a pattern can have. */
    public static final int LIMIT = Long.SIZE;

    /** What fills a slot. */
    public enum Holds {
        VERTEX,
        EDGE,
        PATH
    }

    public static Slot own(Variable variable, Holds holds) {
        return new Slot(variable, holds, false, null);
    }

    public static Slot given(Variable variable, Holds holds) {
        return new Slot(variable, holds, true, null);
    }
}
