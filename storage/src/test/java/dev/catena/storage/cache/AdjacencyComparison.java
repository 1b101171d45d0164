package dev.catena.storage.cache;

import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongConsumer;

/** Holds one adjacency reader against its transaction's plain cursors. */
final class AdjacencyComparison {
    private record Hop(int row, long edge, long neighbour) {}

    private static final Comparator<Hop> BY_ROW_AND_EDGE =
            Comparator.comparingInt(Hop::row).thenComparingLong(Hop::edge);

    private final Transaction tx;
    private final GraphView plain;
    private final Side side;
    private final int[] types;
    private final boolean loopsOnce;
    private final AdjacencyReader reader;
    private final Random random;
    private EdgeCursor spent;

    AdjacencyComparison(Transaction tx, Side side, int[] types, boolean loopsOnce, Random random) {
        this.tx = tx;
        this.plain = tx.unrecorded();
        this.side = side;
        this.types = types;
        this.loopsOnce = loopsOnce;
        this.reader = tx.adjacency(side, types, loopsOnce);
        this.random = random;
    }

    private List<Hop> expected(int row, long vertex, long other, boolean skipsLoops) {
        List<Hop> hops = new ArrayList<>();
        if (!plain.exists(VERTEX, vertex)) {
            return hops;
        }
        for (Side one : side == Side.BOTH ? List.of(Side.OUT, Side.IN) : List.of(side)) {
            for (EdgeCursor edges = plain.edges(vertex, one, types); edges.next(); ) {
                boolean repeated = side == Side.BOTH && one == Side.IN && edges.neighbour() == vertex;
                if ((other == NONE || other == edges.neighbour()) && !(repeated && skipsLoops)) {
                    hops.add(new Hop(row, edges.ref(), edges.neighbour()));
                }
            }
        }
        return hops;
    }

    /**
     * @param others null, or the one neighbour that is wanted of each vertex
     * @param meanwhile may write, and is given the vertex that is being read
     */
    void batches(long[] vertices, long[] others, int[] rows, LongConsumer meanwhile) {
        int first = random.nextInt(Math.min(3, rows.length));
        List<Hop> expected = new ArrayList<>();
        for (int i = first; i < rows.length; i++) {
            expected.addAll(expected(rows[i], vertices[rows[i]], others == null ? NONE : others[rows[i]], loopsOnce));
        }
        int from = random.nextInt(3);
        int to = from + 1 + random.nextInt(random.nextBoolean() ? 6 : 400);
        int[] positions = new int[to];
        long[] edges = new long[to];
        long[] neighbours = new long[to];
        List<Hop> found = new ArrayList<>();
        reader.open(vertices, others, rows, first, rows.length, random.nextBoolean());
        for (int free = to; free == to; ) {
            free = reader.read(positions, edges, neighbours, from, to);
            for (int i = from; i < free; i++) {
                found.add(stillThere(new Hop(positions[i], edges[i], neighbours[i])));
            }
            if (free == to) {
                meanwhile.accept(vertices[positions[from]]);
            }
        }
        if (others != null) {
            // The records are searched from either end, so the edges of a pair have no fixed order.
            expected.sort(BY_ROW_AND_EDGE);
            found.sort(BY_ROW_AND_EDGE);
        }
        assertSame(found, expected);
    }

    void cursor(long vertex, LongConsumer meanwhile) {
        List<Hop> expected = expected(0, vertex, NONE, false);
        List<Hop> found = new ArrayList<>();
        spent = reader.edges(vertex, spent);
        while (spent.next()) {
            long edge = spent.ref();
            found.add(stillThere(new Hop(0, edge, spent.neighbour())));
            assertThat(spent.type()).isEqualTo(plain.type(edge));
            assertThat(spent.outgoing() ? plain.source(edge) : plain.target(edge))
                    .isEqualTo(vertex);
            meanwhile.accept(vertex);
        }
        assertSame(found, expected);
    }

    private Hop stillThere(Hop hop) {
        if (!plain.exists(EDGE, hop.edge())) {
            throw new AssertionError(hop + " was removed before it was read");
        }
        return hop;
    }

    /** An edge that was removed while the reader ran may have been read before that. */
    private void assertSame(List<Hop> found, List<Hop> atOpening) {
        Set<Hop> known = new HashSet<>(atOpening);
        assertThat(found.stream().filter(hop -> !known.contains(hop)).toList())
                .as("not there at the opening")
                .isEmpty();
        assertThat(survivors(found)).isEqualTo(survivors(atOpening));
    }

    private List<Hop> survivors(List<Hop> hops) {
        return hops.stream().filter(hop -> plain.exists(EDGE, hop.edge())).toList();
    }

    void degrees(long[] vertices, int[] rows) {
        long[] degrees = new long[vertices.length];
        long[] costs = new long[vertices.length];
        reader.degrees(vertices, rows, rows.length, degrees);
        reader.expansionCosts(vertices, rows, rows.length, costs);
        for (int row : rows) {
            long degree = expected(row, vertices[row], NONE, loopsOnce).size();
            assertThat(degrees[row]).as("degree of %d", vertices[row]).isEqualTo(degree);
            assertThat(Math.min(costs[row], reader.expansionCost(vertices[row])))
                    .isGreaterThanOrEqualTo(degree);
        }
    }
}
