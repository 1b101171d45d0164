package dev.catena.internal.pattern.search;

import dev.catena.storage.internal.GraphView;
import java.util.Arrays;

/** One vertex's edges, by the vertex at their other end. Entries are numbered from one, so that zero ends a chain. */
final class NeighbourTable {
    private static final int ENTRIES_KEPT_BETWEEN_RUNS = 1024;

    private int[] heads = {};
    private int[] following = {};
    private long[] neighbours = {};
    private long[] edges = {};
    private int mask;
    private int size;
    private int position;
    private long wanted;

    /** What a table for so many edges takes. */
    static long bytesFor(int capacity) {
        return 56L * Integer.highestOneBit(capacity + 1);
    }

    /** Empties the table and makes room for so many edges. */
    void reset(int capacity) {
        int buckets = Integer.highestOneBit(capacity + 1) * 4;
        if (heads.length < buckets) {
            heads = new int[buckets];
            following = new int[buckets / 2];
            neighbours = new long[buckets / 2];
            edges = new long[buckets / 2];
        } else {
            Arrays.fill(heads, 0, buckets, 0);
        }
        mask = buckets - 1;
        size = 0;
    }

    void add(long neighbour, long edge) {
        int bucket = RefSet.spread(neighbour) & mask;
        size++;
        neighbours[size] = neighbour;
        edges[size] = edge;
        following[size] = heads[bucket];
        heads[bucket] = size;
    }

    void seek(long neighbour) {
        wanted = neighbour;
        position = heads[RefSet.spread(neighbour) & mask];
    }

    /** The next edge to the vertex sought, or {@link GraphView#NONE}. */
    long nextEdge() {
        while (position != 0) {
            int entry = position;
            position = following[entry];
            if (neighbours[entry] == wanted) {
                return edges[entry];
            }
        }
        return GraphView.NONE;
    }

    void release() {
        if (edges.length > ENTRIES_KEPT_BETWEEN_RUNS) {
            heads = new int[0];
            following = new int[0];
            neighbours = new long[0];
            edges = new long[0];
        }
    }
}
