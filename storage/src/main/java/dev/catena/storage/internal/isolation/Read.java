package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.Footprint;

/**
 * A question that a transaction asked of the stored graph. It still holds if asking the graph as it is now shows the
 * same. What it shows must depend on the graph's content alone, and not on its layout, so that replicas agree.
 */
sealed interface Read permits ElementRead, EdgesRead, ScanRead, SeekRead, IdRead, CountRead, CoarseRead {
    void observe(Observation graph);

    /** A short cut past {@link #observe}, for a graph that is here both as it was and as it is. */
    default boolean surelyHolds(Observation then, Observation now) {
        return false;
    }

    /** A read that shows by which element this one changed. */
    default Read witness() {
        return this;
    }

    /** Words that follow "this transaction read". */
    String describe(Wording words);

    void addTo(Footprint footprint);
}
