package dev.catena.internal.pattern.search;

/** Completes the present row, in each way that there is. */
interface Node {
    /** @param weight how many rows the present one stands for */
    void open(long weight);

    /** Fills the remaining slots with the next completion, and sets the row's count. */
    boolean next();

    /** The number of completions, in place of {@link #open} and {@link #next}. */
    default long total(Row row) {
        long total = 0;
        for (open(1); next(); ) {
            total = Math.addExact(total, row.count);
        }
        return total;
    }

    /** Lets go of what it collected. */
    default void release() {}
}
