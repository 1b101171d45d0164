package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.Arrays;

/**
 * Tells in a few instructions that a vertex is no neighbour of another, which is the usual answer when a pattern closes
 * a cycle. It is a bit for each neighbour, by the low bits of its ref, so a yes must be checked. It is filled once the
 * questions about one vertex have cost about as much as reading that vertex's edges would.
 */
final class NeighbourFilter {
    private static final int EDGES_WORTH_ONE_PROBE = 8;
    private static final int MAX_EDGES = 1 << 20;
    private static final int BITS_PER_EDGE = 64;
    private static final int WORDS_KEPT_BETWEEN_RUNS = 1024;
    private static final long NOT_ASKED = -1;

    private final Row row;
    private final Reservation.Account memory;
    private final Side side;
    private final int[] types;

    private long[] words = {};
    private int wordMask;
    private long inputNumber = -1;
    private long vertex = GraphView.NONE;
    private long probes;
    private long degree;
    private boolean filled;

    /** Then more questions are likely about this vertex too. */
    private boolean lastWasFilled;

    NeighbourFilter(Row row, Side side, int[] types) {
        this.row = row;
        this.memory = row.account();
        this.side = side;
        this.types = types;
    }

    /** Whether {@link #mayHave} now speaks for a vertex, about which so many questions are waiting. */
    boolean answersFor(long current, int questions) {
        if (vertex != current || inputNumber != row.inputNumber) {
            lastWasFilled = filled && probes > 1 && inputNumber == row.inputNumber;
            vertex = current;
            inputNumber = row.inputNumber;
            probes = 0;
            degree = NOT_ASKED;
            filled = false;
        }
        Transaction view = row.view();
        probes += questions;
        return !view.hasWrites() && (filled || ((probes > 1 || lastWasFilled) && fillIfWorthIt(view)));
    }

    boolean isFilledFor(long current) {
        return filled
                && vertex == current
                && inputNumber == row.inputNumber
                && !row.view().hasWrites();
    }

    private boolean fillIfWorthIt(GraphView view) {
        if (degree == NOT_ASKED) {
            degree = view.expansionCost(vertex, side, types);
        }
        if (degree > MAX_EDGES
                || degree > probes * EDGES_WORTH_ONE_PROBE
                || row.view().wantsNarrowReads()) {
            return false;
        }
        long bits = Math.min(degree * BITS_PER_EDGE, view.refLimit(Kind.VERTEX));
        int length = 2 * Integer.highestOneBit((int) (bits / Long.SIZE) + 1);
        if (words.length < length) {
            if (!memory.resizeIfSpare((long) Long.BYTES * length)) {
                return false;
            }
            words = new long[length];
        } else {
            Arrays.fill(words, 0, length, 0);
        }
        wordMask = length - 1;
        for (EdgeCursor edges = view.edges(vertex, side, types); edges.next(); ) {
            words[(int) (edges.neighbour() >>> 6) & wordMask] |= 1L << edges.neighbour();
        }
        filled = true;
        return true;
    }

    boolean mayHave(long neighbour) {
        return (words[(int) (neighbour >>> 6) & wordMask] & 1L << neighbour) != 0;
    }

    void release() {
        inputNumber = -1;
        if (words.length > WORDS_KEPT_BETWEEN_RUNS) {
            words = new long[0];
        }
    }
}
