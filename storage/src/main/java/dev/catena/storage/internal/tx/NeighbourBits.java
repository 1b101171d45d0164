package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;

/**
 * Tells in a few instructions that a vertex is not in a list, which is the usual answer when a pattern closes a cycle.
 * There is a bit for each neighbour, by the low bits of its ref, so a yes must be checked. The bits are set once the
 * questions about one vertex have cost about as much as setting them does.
 */
final class NeighbourBits {
    private static final int WORDS = 1 << 10;
    private static final int EDGES_WORTH_ONE_PROBE = 8;
    private static final int MAX_EDGES = WORDS * Long.SIZE / 4;

    /** The vertex whose list the bits stand for, or none. */
    long vertex = GraphView.NONE;

    private long[] words = {};
    private int[] neighbours = {};
    private int start;
    private int end;
    private long asked = GraphView.NONE;
    private int questions;

    /** Notes a question about a vertex that the bits do not stand for. */
    void ask(long about, int[] list, int from, int to) {
        questions = about == asked ? questions + 1 : 0;
        asked = about;
        if (questions * EDGES_WORTH_ONE_PROBE <= to - from || to - from > MAX_EDGES) {
            return;
        }
        words = words.length > 0 ? words : new long[WORDS];
        for (int i = start; i < end; i++) {
            words[neighbours[i] >>> 6 & WORDS - 1] = 0;
        }
        for (int i = from; i < to; i++) {
            words[list[i] >>> 6 & WORDS - 1] |= 1L << list[i];
        }
        vertex = about;
        neighbours = list;
        start = from;
        end = to;
    }

    boolean mayHave(long neighbour) {
        return (words[(int) (neighbour >>> 6) & WORDS - 1] & 1L << neighbour) != 0;
    }
}
