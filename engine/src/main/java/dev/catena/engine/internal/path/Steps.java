package dev.catena.engine.internal.path;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The edges that a path may follow. A search may run with the path's direction (forward) or against it. */
public final class Steps {
    private static final int PREFETCHED = 64;

    private final Transaction view;
    private final Side side;
    private final int[] types;
    private final @Nullable Test test;
    private final Runnable interruptCheck;
    private final LongPredicate avoids;
    private final AdjacencyReader forwards;
    private final AdjacencyReader backwards;

    /** Which edges may be followed. */
    @FunctionalInterface
    public interface Test {
        /**
         * Puts the places of those that may into an array, in order, and returns how many there are.
         *
         * @param forward whether the path leads from the vertex to its neighbours
         */
        int select(long vertex, boolean forward, long[] edges, long[] neighbours, int count, int[] kept);
    }

    /**
     * @param side the side on which the path leaves each vertex
     * @param avoids the edges that are in use elsewhere
     */
    public Steps(
            Transaction view,
            Side side,
            int[] types,
            @Nullable Test test,
            LongPredicate avoids,
            Runnable interruptCheck) {
        this.view = view;
        this.avoids = avoids;
        this.side = side;
        this.types = types;
        this.test = test;
        this.interruptCheck = interruptCheck;
        this.forwards = view.adjacency(side, types, true);
        this.backwards = side == Side.BOTH ? forwards : view.adjacency(side.opposite(), types, true);
    }

    /** The same, but for one edge. */
    public Steps without(long edge) {
        return new Steps(view, side, types, test, avoids.or(other -> other == edge), interruptCheck);
    }

    /** @param spent a cursor that the caller has done with */
    public EdgeCursor edges(long vertex, boolean forward, @Nullable EdgeCursor spent) {
        checkInterrupt();
        if (test == null) {
            return reader(forward).edges(vertex, spent);
        }
        TestedEdges tested = spent instanceof TestedEdges own && own.test == test ? own : new TestedEdges(test);
        return tested.over(
                reader(forward).edges(vertex, tested.source == Cursors.EMPTY ? null : tested.source), vertex, forward);
    }

    /** Called before each vertex of a queue is expanded; at the start of a batch, has the store fetch its edges. */
    public void prefetch(LongArrayList queue, int position, int first, int end, boolean forward) {
        if ((position - first) % PREFETCHED == 0 && end - position > 1) {
            reader(forward).prefetch(queue.elements(), position, Math.min(end, position + PREFETCHED));
        }
    }

    public EdgeCursor edgesBetween(long vertex, boolean forward, long other) {
        checkInterrupt();
        EdgeCursor edges = view.edgesBetween(vertex, forward ? side : side.opposite(), types, other);
        return test == null ? edges : new TestedEdges(test).over(edges, vertex, forward);
    }

    /** The groups that a dense vertex may be left by; none for a sparse one. */
    List<Group> groups(long vertex, boolean forward) {
        Side wanted = forward ? side : side.opposite();
        return !view.isDense(vertex)
                ? List.of()
                : view.unrecorded().groups(vertex).stream()
                        .filter(group -> (wanted == Side.BOTH || wanted == group.side())
                                && (types.length == 0 || IntStream.of(types).anyMatch(type -> type == group.type())))
                        .toList();
    }

    /** A cursor at the edge to the least neighbour from some ref on; null if there is none. */
    @Nullable
    EdgeCursor firstEdgeTo(long vertex, List<Group> groups, long least) {
        checkInterrupt();
        EdgeCursor first = null;
        for (Group group : groups) {
            EdgeCursor edges = view.edgesAfter(
                    vertex,
                    group.side(),
                    group.type(),
                    least - 1,
                    least == 0 ? GraphView.NONE : view.refLimit(Kind.EDGE));
            first = edges.next() && (first == null || edges.neighbour() < first.neighbour()) ? edges : first;
        }
        return first;
    }

    public long cost(long vertex, boolean forward) {
        return reader(forward).expansionCost(vertex);
    }

    /** Whether the edge at one of its cursors may be followed. A loop is met once. */
    public boolean allows(long vertex, EdgeCursor cursor) {
        return !(cursor.neighbour() == vertex && side == Side.BOTH && !cursor.outgoing()) && !avoids.test(cursor.ref());
    }

    /** The same for an edge that was not tested on its way. */
    boolean passes(long vertex, EdgeCursor cursor, boolean forward) {
        return allows(vertex, cursor)
                && (test == null
                        || test.select(
                                        vertex,
                                        forward,
                                        new long[] {cursor.ref()},
                                        new long[] {cursor.neighbour()},
                                        1,
                                        new int[1])
                                == 1);
    }

    void checkInterrupt() {
        interruptCheck.run();
    }

    private AdjacencyReader reader(boolean forward) {
        return forward ? forwards : backwards;
    }
}
