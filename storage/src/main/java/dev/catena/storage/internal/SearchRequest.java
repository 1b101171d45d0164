package dev.catena.storage.internal;

import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;

/**
 * One search of a ranked index.
 *
 * @param count how many of the best are wanted
 * @param among the only refs that may be found, if there are such
 */
public record SearchRequest(
        SearchQuery query, int count, @Nullable LongSet among, Meter meter) {
    /** How a search answers to the query that it is part of. Both methods throw to stop it. */
    public interface Meter {
        Meter NONE = new Meter() {
            @Override
            public void checkInterrupt() {}

            @Override
            public void hold(long bytes) {}
        };

        void checkInterrupt();

        /** Says how much the search is about to hold in all. */
        void hold(long bytes);
    }

    public SearchRequest withCount(int other) {
        return new SearchRequest(query, other, among, meter);
    }
}
