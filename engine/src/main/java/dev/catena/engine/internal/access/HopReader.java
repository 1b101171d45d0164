package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.EdgeCursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the edges of a hop for many rows at once, or for one row with a filter. */
final class HopReader {
    private final Catalog catalog;
    private @Nullable Arrival arrival;
    private @Nullable EdgeCursor filtered;
    private long vertex;
    private int position;

    HopReader(Catalog catalog) {
        this.catalog = catalog;
    }

    /** @param closes whether the far end is filled too */
    void open(Arrival way, Access.Input input, boolean closes) {
        arrival = way;
        long[] starts = input.batch().column(way.start).longs;
        long[] ends = closes ? input.batch().column(way.end).longs : null;
        filtered = null;
        if (input.filter() == null) {
            way.reader().open(starts, ends, input.rows(), input.from(), input.to(), input.wholly());
            return;
        }
        position = input.rows()[input.from()];
        vertex = starts[position];
        try {
            filtered = ends == null
                    ? catalog.view().edges(vertex, way.side, way.link.types, input.filter())
                    : catalog.view().edgesBetween(vertex, way.side, way.link.types, ends[position], input.filter());
        } catch (ElementRemovedException removed) {
            filtered = Cursors.EMPTY;
        }
    }

    /** As {@link Access#read}. */
    int read(Candidates out, int from, int to) {
        Arrival way = Objects.requireNonNull(arrival);
        long[] edges = out.refs(way.link.slot);
        long[] neighbours = out.refs(way.end);
        if (filtered == null) {
            return way.reader().read(out.parents, edges, neighbours, from, to);
        }
        int free = from;
        while (free < to && filtered.next()) {
            out.parents[free] = position;
            edges[free] = filtered.ref();
            neighbours[free] = filtered.neighbour();
            free += way.link.meetsLoopsOnce() && filtered.neighbour() == vertex && !filtered.outgoing() ? 0 : 1;
        }
        return free;
    }

    void release() {
        filtered = null;
    }
}
