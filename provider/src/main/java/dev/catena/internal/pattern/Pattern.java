package dev.catena.internal.pattern;

import java.util.List;

/** Slots, what must hold between them, and what is wanted of the matches. */
public record Pattern(Dialect dialect, List<Slot> slots, List<Constraint> constraints, Goal goal) {
    public static PatternBuilder builder(Dialect dialect) {
        return new PatternBuilder(dialect);
    }

    @Override
    public String toString() {
        return new PatternText(slots).of(constraints);
    }
}
