package dev.catena.engine.internal.path;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.index.Cursors;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;

/** The edges of a cursor that pass a test, which is asked about more of them at a time the more are read. */
final class TestedEdges implements EdgeCursor {
    private static final int FIRST_CHUNK = 16;

    EdgeCursor source = Cursors.EMPTY;

    final Steps.Test test;

    private long[] edges = {};
    private long[] neighbours = {};
    private boolean[] outgoing = {};
    private int[] kept = {};
    private long vertex;
    private boolean forward;
    private int chunk;
    private int count;
    private int next;

    TestedEdges(Steps.Test test) {
        this.test = test;
    }

    TestedEdges over(EdgeCursor all, long at, boolean withThePath) {
        source = all;
        vertex = at;
        forward = withThePath;
        chunk = FIRST_CHUNK;
        count = 0;
        next = 0;
        return this;
    }

    @Override
    public boolean next() {
        while (next == count && chunk > 0) {
            load();
        }
        boolean found = next < count;
        next += found ? 1 : 0;
        return found;
    }

    private void load() {
        if (edges.length < chunk) {
            edges = new long[chunk];
            neighbours = new long[chunk];
            outgoing = new boolean[chunk];
            kept = new int[chunk];
        }
        int read = 0;
        for (; read < chunk && source.next(); read++) {
            edges[read] = source.ref();
            neighbours[read] = source.neighbour();
            outgoing[read] = source.outgoing();
        }
        count = read == 0 ? 0 : test.select(vertex, forward, edges, neighbours, read, kept);
        next = 0;
        chunk = read < chunk ? 0 : Math.min(Batch.MAX_ROWS, 2 * chunk);
    }

    @Override
    public long ref() {
        return edges[kept[next - 1]];
    }

    @Override
    public long neighbour() {
        return neighbours[kept[next - 1]];
    }

    @Override
    public int type() {
        return GraphView.ANY;
    }

    @Override
    public boolean outgoing() {
        return outgoing[kept[next - 1]];
    }
}
