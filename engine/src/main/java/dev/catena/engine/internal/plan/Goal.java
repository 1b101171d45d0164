package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * What the rest of a plan needs of a pattern's matches. The less it is, the less is read.
 *
 * @param ordered whether matches must come in the order of the rows that they extend
 */
public record Goal(
        Repeats repeats, boolean ordered, @Nullable Top top) {
    public static final Goal ROWS = new Goal(Repeats.LISTED, true, null);

    /** What becomes of rows that are alike in all that is read of them. */
    public enum Repeats {
        /** Each comes by itself. */
        LISTED,
        /** They may come as one, with their number as its weight, but nothing is read ahead for that. */
        WEIGHED,
        /** The same, for a consumer that will read them all. */
        COUNTED,
        /** Any but one may be left out. */
        IGNORED
    }

    /**
     * The rows will be sorted by a property, and the first few kept. Any matches will do that include those.
     *
     * @param furtherKeys whether ties are broken by other keys, so that none may be left out
     */
    public record Top(Variable element, String key, boolean descending, Slice slice, boolean furtherKeys) {}

    public Goal with(Repeats other) {
        return new Goal(other, ordered, null);
    }

    public Goal ordered(boolean inOrder) {
        return new Goal(repeats, inOrder, top);
    }
}
