package dev.catena.internal.hub;

import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.path.Steps;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Dijkstra's search from both ends. The half that goes on is the one that will then have read fewer edges. */
final class LightestPath implements RouteCursor {
    /** An arrival, and its places in the table and the queue. */
    private static final int ARRIVAL_BYTES = 88;

    private final Reservation memory;
    private final Steps steps;
    private final LongToDoubleFunction weights;
    private final Half head;
    private final Half tail;
    private @Nullable Meeting best;
    private boolean given;

    LightestPath(Steps steps, long from, long to, LongToDoubleFunction weights, Reservation memory) {
        this.memory = memory;
        this.steps = steps;
        this.weights = weights;
        this.head = new Half(from, true);
        this.tail = new Half(to, false);
        meet(from);
        while (head.hasNext() && tail.hasNext() && head.peek().cost + tail.peek().cost < cost()) {
            (head.edgesAfterNext() <= tail.edgesAfterNext() ? head : tail).settleNext();
        }
    }

    private void meet(long vertex) {
        Arrival inHead = head.arrivals.get(vertex);
        Arrival inTail = tail.arrivals.get(vertex);
        if (inHead != null && inTail != null && inHead.cost + inTail.cost < cost()) {
            best = new Meeting(inHead, inTail);
        }
    }

    @Override
    public boolean next() {
        boolean first = !given;
        given = true;
        return first && best != null;
    }

    double cost() {
        return best == null ? Double.POSITIVE_INFINITY : best.inHead.cost + best.inTail.cost;
    }

    @Override
    public Route route() {
        return new Route(edges(), vertices());
    }

    private long[] edges() {
        LongArrayList edges = along(Arrival::edge);
        edges.removeIf(edge -> edge == GraphView.NONE);
        return edges.toLongArray();
    }

    private long[] vertices() {
        LongArrayList vertices = along(Arrival::vertex);
        if (best != null) {
            // Both halves hold the vertex where they meet.
            vertices.rem(best.inHead.vertex);
        }
        return vertices.toLongArray();
    }

    private LongArrayList along(ToLongFunction<Arrival> part) {
        LongArrayList backwards = new LongArrayList();
        for (Arrival at = best == null ? null : best.inHead; at != null; at = at.previous) {
            backwards.add(part.applyAsLong(at));
        }
        LongArrayList parts = new LongArrayList();
        for (int i = backwards.size() - 1; i >= 0; i--) {
            parts.add(backwards.getLong(i));
        }
        for (Arrival at = best == null ? null : best.inTail; at != null; at = at.previous) {
            parts.add(part.applyAsLong(at));
        }
        return parts;
    }

    private record Arrival(
            long vertex, double cost, long edge, @Nullable Arrival previous) {}

    private record Meeting(Arrival inHead, Arrival inTail) {}

    /** The search from one end. */
    private final class Half {
        private final boolean forward;
        private final Long2ObjectOpenHashMap<Arrival> arrivals = new Long2ObjectOpenHashMap<>();
        private final PriorityQueue<Arrival> queue = new PriorityQueue<>(Comparator.comparingDouble(Arrival::cost));
        private long edgesRead;

        Half(long origin, boolean forward) {
            this.forward = forward;
            arrive(new Arrival(origin, 0, GraphView.NONE, null));
        }

        private void arrive(Arrival arrival) {
            memory.add(ARRIVAL_BYTES, "The search for a lightest path");
            arrivals.put(arrival.vertex, arrival);
            queue.add(arrival);
        }

        boolean hasNext() {
            while (!queue.isEmpty() && arrivals.get(peek().vertex) != peek()) {
                queue.remove();
            }
            return !queue.isEmpty();
        }

        Arrival peek() {
            return queue.element();
        }

        long edgesAfterNext() {
            return edgesRead + steps.cost(peek().vertex, forward);
        }

        void settleNext() {
            Arrival from = queue.remove();
            for (EdgeCursor edges = steps.edges(from.vertex, forward, null); edges.next(); edgesRead++) {
                double cost = from.cost + weights.applyAsDouble(edges.ref());
                Arrival known = arrivals.get(edges.neighbour());
                if (known == null || cost < known.cost) {
                    arrive(new Arrival(edges.neighbour(), cost, edges.ref(), from));
                    meet(edges.neighbour());
                }
            }
        }
    }
}
