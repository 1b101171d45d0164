package dev.catena.engine.internal.access;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the edges of a hop for many rows at once, or for one row with a filter. */
final class HopReader {
    private @Nullable Arrival arrival;

    /** @param closes whether the far end is filled too */
    void open(Arrival way, Access.Input input, boolean closes) {
        arrival = way;
        long[] starts = input.batch().column(way.start).longs;
        long[] ends = closes ? input.batch().column(way.end).longs : null;
        if (input.filter() == null) {
            way.reader().open(starts, ends, input.rows(), input.from(), input.to(), input.wholly());
        } else {
            way.reader().open(starts, ends, input.rows(), input.from(), input.wholly(), input.filter());
        }
    }

    /** As {@link Access#read}. */
    int read(Candidates out, int from, int to) {
        Arrival way = Objects.requireNonNull(arrival);
        return way.reader().read(out.parents, out.refs(way.link.slot), out.refs(way.end), from, to);
    }
}
