package dev.catena.internal.pattern;

/** What the consumer needs of the matches of one input. The less it is, the less is read. */
public sealed interface Goal {
    /** The slots that the consumer reads. */
    long needs();

    /** Every match, one at a time. */
    record Rows(long needs) implements Goal {}

    /** Every match, as lazily as {@link Rows}, but alike ones may come as one with a {@link Match#count}. */
    record Bulked(long needs) implements Goal {}

    /**
     * Counts, in {@link Match#count}, never zero. With no slots there is at most one match. Otherwise a group may come
     * more than once, and the consumer adds up.
     */
    record Counts(long needs) implements Goal {}

    /**
     * Each combination of the slots; a path is its edges and its first vertex. With no slots: one match, if there is any.
     *
     * @param once false if a repeat costs the consumer only time, so that the search need not remember every result
     */
    record Distinct(long needs, boolean once) implements Goal {
        public Distinct(long needs) {
            this(needs, true);
        }
    }

    /** At most one match, whose count is the number of combinations of {@code counted}. */
    record DistinctCount(long counted) implements Goal {
        @Override
        public long needs() {
            return counted;
        }
    }

    /**
     * The consumer will sort by a property and keep the first few. It gets, in any order, some matches that include
     * those; it still sorts and cuts.
     *
     * @param limit a number: the rows kept plus the rows skipped
     * @param furtherKeys whether ties are broken by other keys, so that none may be left out
     */
    record Top(long needs, int slot, String key, boolean descending, Operand limit, boolean furtherKeys)
            implements Goal {}
}
