package dev.catena.engine.internal.path;

import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.storage.internal.EdgeCursor;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/** Every path from a vertex that uses no edge twice, depth first and on a stack of its own, so length is no limit. */
public final class Trails implements RouteCursor {
    /** Edges up to this depth are looked for by comparing, and deeper ones in a set. */
    private static final int SHALLOW = 16;

    /** A cursor, and a place in each stack and in the set. */
    private static final long HOP_BYTES = 256;

    private final MemoryAccount memory;
    private final Steps steps;
    private final boolean forward;

    private final LongOpenHashSet deepEdges = new LongOpenHashSet(0);
    private long[] vertices = new long[8];
    private long[] edges = new long[8];
    private EdgeCursor[] cursors = new EdgeCursor[8];
    private int minHops;
    private int maxHops;
    private int depth;

    /** How many of the cursors are open. The others wait to be used again. */
    private int opened;

    private boolean started;

    public Trails(Steps steps, boolean forward, MemoryAccount memory) {
        this.memory = memory;
        this.steps = steps;
        this.forward = forward;
    }

    public void from(long start, int least, int most) {
        vertices[0] = start;
        minHops = least;
        maxHops = most;
        depth = 0;
        opened = 0;
        started = false;
        deepEdges.clear();
    }

    @Override
    public boolean next() {
        if (!started) {
            started = true;
            if (isMatch()) {
                return true;
            }
        }
        while (depth >= 0) {
            if (!descend()) {
                retreat();
            } else if (isMatch()) {
                return true;
            }
        }
        return false;
    }

    private boolean isMatch() {
        return depth >= minHops;
    }

    private boolean descend() {
        if (depth >= maxHops) {
            return false;
        }
        long vertex = vertices[depth];
        if (opened == depth) {
            opened++;
            cursors[depth] = steps.edges(vertex, forward, cursors[depth]);
        }
        EdgeCursor cursor = cursors[depth];
        while (cursor.next()) {
            if (!uses(cursor.ref()) && steps.allows(vertex, cursor)) {
                push(cursor.ref(), cursor.neighbour());
                return true;
            }
        }
        return false;
    }

    private void push(long edge, long vertex) {
        if (depth % SHALLOW == SHALLOW - 1 && HOP_BYTES * depth > memory.bytes()) {
            memory.resize(HOP_BYTES * depth);
        }
        if (depth + 1 == vertices.length) {
            vertices = Arrays.copyOf(vertices, vertices.length * 2);
            edges = Arrays.copyOf(edges, vertices.length);
            cursors = Arrays.copyOf(cursors, vertices.length);
        }
        if (depth >= SHALLOW) {
            deepEdges.add(edge);
        }
        edges[depth++] = edge;
        vertices[depth] = vertex;
    }

    private void retreat() {
        opened = depth--;
        if (depth >= SHALLOW) {
            deepEdges.remove(edges[depth]);
        }
    }

    /** The vertex at the far end of the search. */
    public long reached() {
        return vertices[depth];
    }

    private boolean uses(long edge) {
        for (int i = Math.min(depth, SHALLOW) - 1; i >= 0; i--) {
            if (edges[i] == edge) {
                return true;
            }
        }
        return depth > SHALLOW && deepEdges.contains(edge);
    }

    @Override
    public Route route() {
        return new Route(inPathOrder(edges, depth), inPathOrder(vertices, depth + 1));
    }

    private long[] inPathOrder(long[] stack, int length) {
        long[] ordered = new long[length];
        for (int i = 0; i < length; i++) {
            ordered[i] = stack[forward ? i : length - 1 - i];
        }
        return ordered;
    }
}
