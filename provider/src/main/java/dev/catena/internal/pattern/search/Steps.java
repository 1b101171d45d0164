package dev.catena.internal.pattern.search;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/**
 * The edges that a path may follow. A search may run with the path's direction (forward) or against it.
 *
 * @param side the side on which the path leaves each vertex
 */
public record Steps(GraphView view, Side side, int[] types, Test test) {
    /** Whether an edge may be followed; the ends are in the path's direction. */
    @FunctionalInterface
    public interface Test {
        Test ANY = (from, edge, to) -> true;

        boolean test(long from, long edge, long to);
    }

    public EdgeCursor edges(long vertex, boolean forward) {
        if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
        }
        return view.edges(vertex, side(forward), types);
    }

    /** Called before each vertex of a queue is expanded; at the start of a batch, has the store fetch its edges. */
    void prefetch(LongArrayList queue, int position, int first, int end, boolean forward) {
        if ((position - first) % Expand.LARGEST_BATCH == 0 && end - position > 1) {
            view.prefetch(queue.elements(), position, Math.min(end, position + Expand.LARGEST_BATCH), side(forward));
        }
    }

    public EdgeCursor edgesBetween(long vertex, boolean forward, long other) {
        return view.edgesBetween(vertex, side(forward), types, other);
    }

    public long cost(long vertex, boolean forward) {
        return view.expansionCost(vertex, side(forward), types);
    }

    /** Whether the edge at a vertex's cursor may be followed. A loop is met once. */
    public boolean allows(long vertex, EdgeCursor cursor, boolean forward) {
        long neighbour = cursor.neighbour();
        if (neighbour == vertex && side == Side.BOTH && !cursor.outgoing()) {
            return false;
        }
        return forward ? test.test(vertex, cursor.ref(), neighbour) : test.test(neighbour, cursor.ref(), vertex);
    }

    private Side side(boolean forward) {
        return forward ? side : side.opposite();
    }

    static Steps of(Row row, Link link) {
        var filter = link.repetition == null ? null : link.repetition.stepFilter();
        Test test =
                filter == null ? Test.ANY : (from, edge, to) -> filter.test().test(row, from, edge, to);
        return new Steps(row.view(), link.side(true), link.types, test);
    }
}
