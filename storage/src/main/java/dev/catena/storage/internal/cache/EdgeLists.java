package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The edges of a run of vertices, one list after another. A long list is omitted, and cached by itself if it is used. */
public final class EdgeLists extends Segment {
    private static final int MAX_INLINE_EDGES = 1024;
    private static final int[] NO_REFS = {};

    /** An entry's list lies from its offset up to the next. */
    public final int[] offsets;

    public final int[] neighbours;
    public final int[] edges;

    public final boolean hasLoops;

    /** A bit for each list that is not in the order of its neighbours. */
    private final long[] unsorted;

    /** Readers race to fill it, which costs at worst a second copy. */
    final @Nullable EdgeLists @Nullable [] longLists;

    private EdgeLists(Builder lists, long commit) {
        super(commit, lists.omitted);
        this.offsets = lists.offsets;
        this.neighbours = lists.neighbours.isEmpty() ? NO_REFS : lists.neighbours.toIntArray();
        this.edges = lists.edges.isEmpty() ? NO_REFS : lists.edges.toIntArray();
        this.unsorted = lists.unsorted;
        this.hasLoops = lists.hasLoops;
        this.longLists = lists.omitted == null ? null : new EdgeLists[SIZE];
    }

    static EdgeLists read(StoredGraph graph, long commit, long first, Side side, int[] types) {
        Builder lists = new Builder(SIZE);
        for (int entry = 0; entry < SIZE; entry++) {
            long vertex = first + entry;
            long most =
                    graph.exists(Kind.VERTEX, vertex) ? StoredAdjacency.expansionCost(graph, vertex, side, types) : 0;
            if (most > MAX_INLINE_EDGES) {
                lists.omitted = omit(lists.omitted, entry);
            } else if (most > 0) {
                lists.add(entry, vertex, StoredAdjacency.edges(graph, vertex, side, types));
            }
            lists.offsets[entry + 1] = lists.edges.size();
        }
        return new EdgeLists(lists, commit);
    }

    /** One vertex's list, as entry zero. */
    static EdgeLists readOne(StoredGraph graph, long commit, long vertex, Side side, int[] types) {
        Builder lists = new Builder(1);
        lists.add(0, vertex, StoredAdjacency.edges(graph, vertex, side, types));
        lists.offsets[1] = lists.edges.size();
        return new EdgeLists(lists, commit);
    }

    /** One vertex's list that the caller has read into the places from one to before another, as entry zero. */
    public static EdgeLists copyOf(long commit, long vertex, long[] edges, long[] neighbours, int from, int to) {
        Builder lists = new Builder(1);
        for (int i = from; i < to; i++) {
            lists.add(0, vertex, edges[i], neighbours[i]);
        }
        lists.offsets[1] = lists.edges.size();
        return new EdgeLists(lists, commit);
    }

    public boolean isSorted(int entry) {
        return (unsorted[entry >>> 6] & 1L << entry) == 0;
    }

    @Override
    long bytes() {
        return 200 + (long) Integer.BYTES * (offsets.length + 2L * edges.length + (longLists == null ? 0 : SIZE));
    }

    private static final class Builder {
        final int[] offsets;
        final long[] unsorted;
        final IntArrayList neighbours = new IntArrayList();
        final IntArrayList edges = new IntArrayList();
        long @Nullable [] omitted;
        boolean hasLoops;

        Builder(int entries) {
            offsets = new int[entries + 1];
            unsorted = new long[(entries + Long.SIZE - 1) / Long.SIZE];
        }

        void add(int entry, long vertex, EdgeCursor list) {
            while (list.next()) {
                add(entry, vertex, list.ref(), list.neighbour());
            }
        }

        void add(int entry, long vertex, long edge, long neighbour) {
            boolean descends =
                    neighbours.size() > offsets[entry] && neighbour < neighbours.getInt(neighbours.size() - 1);
            unsorted[entry >>> 6] |= descends ? 1L << entry : 0;
            hasLoops |= neighbour == vertex;
            neighbours.add((int) neighbour);
            edges.add((int) edge);
        }
    }
}
