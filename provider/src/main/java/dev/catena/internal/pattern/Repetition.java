package dev.catena.internal.pattern;

import org.jspecify.annotations.Nullable;

/**
 * How often a hop repeats, and which of the resulting paths count.
 *
 * @param stepFilter what each edge and the vertices beside it must pass
 * @param pathFilter what a whole path must pass; the shortest paths are the shortest among those that do
 */
public record Repetition(
        int minHops,
        int maxHops,
        Selection selection,
        @Nullable StepFilter stepFilter,
        Constraint.@Nullable Filter pathFilter) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** Which paths between two given ends are matches. */
    public enum Selection {
        ALL,
        ONE_SHORTEST,
        ALL_SHORTEST
    }

    /** A test of one edge, whose ends are given in the pattern's direction whichever way the search runs. */
    @FunctionalInterface
    public interface StepTest {
        boolean test(Match match, long from, long edge, long to);
    }

    /** A step test with the slots that it reads, which cannot include the path itself. */
    public record StepFilter(long needs, StepTest test) {}

    public static Repetition of(int minHops, int maxHops) {
        return new Repetition(minHops, maxHops, Selection.ALL, null, null);
    }

    public Repetition selecting(Selection paths) {
        return new Repetition(minHops, maxHops, paths, stepFilter, pathFilter);
    }

    public Repetition eachStep(long needs, StepTest test) {
        return new Repetition(minHops, maxHops, selection, new StepFilter(needs, test), pathFilter);
    }

    /** The filter may read the path's own slot and its ends without declaring them. */
    public Repetition wholePath(Constraint.Filter filter) {
        return new Repetition(minHops, maxHops, selection, stepFilter, filter);
    }

    /** The slots that its filters read. */
    public long needs() {
        return (stepFilter == null ? Slots.NONE : stepFilter.needs())
                | (pathFilter == null ? Slots.NONE : pathFilter.needs());
    }
}
