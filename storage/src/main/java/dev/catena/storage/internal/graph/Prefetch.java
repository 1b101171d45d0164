package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.Slot;
import dev.catena.storage.internal.record.VertexRecord;
import org.jspecify.annotations.Nullable;

/**
 * Brings records into the processor's cache. Java has no instruction for that, but loads that do not depend on each
 * other overlap. So each round first touches one record in every lane, and only then looks at what they say.
 */
public final class Prefetch {
    private static final int RECORDS_THAT_STAY_IN_CACHE = 1 << 15;
    private static final int BACKWARD = 1;
    private static final int INCOMING = 2;
    private static final int MAX_STEPS = 63;
    private static final int STEP = 4;
    private static final int FLAG_BITS = 8;

    private Prefetch() {}

    /** Fetches some vertices and, unless the side is null, the edges of those that are sparse. */
    public static void chains(StoredGraph graph, long[] vertices, int from, int to, @Nullable Side side) {
        if (graph.vertices.limit() + graph.edges.limit() < RECORDS_THAT_STAY_IN_CACHE) {
            return;
        }
        touch(graph.vertices, vertices, from, to, 0);
        if (side == Side.BOTH) {
            edges(graph, vertices, from, to, Side.OUT);
            edges(graph, vertices, from, to, Side.IN);
        } else if (side != null) {
            edges(graph, vertices, from, to, side);
        }
    }

    /** Touches the lists that are packed, and walks the other chains from both ends towards the middle. */
    private static void edges(StoredGraph graph, long[] vertices, int from, int to, Side side) {
        // A lane is an edge, the steps left, and the two flags. The last third holds places of packed lists.
        int length = to - from;
        long[] lanes = new long[3 * length];
        for (int i = 0; i < length; i++) {
            lanes[2 * length + i] = graph.packed.place(side.ordinal(), vertices[from + i]);
        }
        VertexRecord vertex = graph.vertices;
        int count = 0;
        int sum = 0;
        for (int i = 0; i < length; i++) {
            long place = lanes[2 * length + i];
            long[] chunk = graph.packed.chunkOf(place);
            if (chunk.length > 0) {
                sum += graph.packed.touch(chunk, place);
            } else if (vertices[from + i] >= 0 && vertex.peek(vertices[from + i]) && !vertex.dense()) {
                count = start(vertex, side, lanes, count);
            }
        }
        vertex.keep(sum);
        while (count > 0) {
            touch(graph.edges, lanes, 0, count, FLAG_BITS);
            count = advance(graph.edges, lanes, count);
        }
    }

    /** Fetches what linking new edges will change. It overwrites the array of their sources and targets. */
    public static void chainEnds(StoredGraph graph, long[] ends, int count) {
        VertexRecord vertex = graph.vertices;
        long[] groups = new long[count];
        touchForEdit(vertex, ends, count);
        for (int i = 0; i < count; i++) {
            boolean cached = vertex.peek(ends[i]);
            groups[i] = cached ? vertex.firstGroup() : GraphView.NONE;
            ends[i] = cached && !vertex.dense() ? vertex.last(i % 2 == 0 ? Side.OUT : Side.IN) : GraphView.NONE;
        }
        touchForEdit(graph.edges, ends, count);
        touchForEdit(graph.groups, groups, count);
    }

    private static void touchForEdit(Slot slots, long[] numbers, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            if (numbers[i] >= 0 && slots.peek(numbers[i])) {
                sum += slots.touchForEdit(numbers[i]);
            }
        }
        slots.keep(sum);
    }

    /** Touches slots whose numbers are these values, shifted right. */
    private static void touch(Slot slots, long[] numbers, int from, int to, int shift) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            if (numbers[i] >= 0 && slots.peek(numbers[i] >>> shift)) {
                sum += slots.touch();
            }
        }
        slots.keep(sum);
    }

    private static int start(VertexRecord vertex, Side side, long[] lanes, int count) {
        long degree = Math.min(vertex.degree(side), 2 * MAX_STEPS);
        int flags = side == Side.IN ? INCOMING : 0;
        int next = count;
        if (degree > 0) {
            lanes[next++] = vertex.first(side) << FLAG_BITS | (degree + 1) / 2 * STEP | flags;
        }
        if (degree > 1) {
            lanes[next++] = vertex.last(side) << FLAG_BITS | degree / 2 * STEP | flags | BACKWARD;
        }
        return next;
    }

    private static int advance(EdgeRecord edge, long[] lanes, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long state = (lanes[i] & (1 << FLAG_BITS) - 1) - STEP;
            if (state >= STEP && edge.peek(lanes[i] >>> FLAG_BITS)) {
                Side side = (state & INCOMING) != 0 ? Side.IN : Side.OUT;
                long next = (state & BACKWARD) != 0 ? edge.previous(side) : edge.next(side);
                if (next != GraphView.NONE) {
                    lanes[kept++] = next << FLAG_BITS | state;
                }
            }
        }
        return kept;
    }
}
