package dev.catena.storage.internal;

import org.jspecify.annotations.Nullable;

/**
 * The edges of many vertices, on one side and of some types. Lists that are asked for often come from the store's
 * caches, in the order that {@link GraphView#edges} gives for each side. It records its reads as its transaction does,
 * and a vertex that is gone has no edges.
 */
public interface AdjacencyReader {
    /**
     * Starts on the vertices at the positions {@code rows[from]} up to {@code rows[to]}. The arrays must stay as they
     * are while it reads.
     *
     * @param others null, or at the same positions the one neighbour that is wanted of each vertex
     * @param wholly whether every edge is going to be read
     */
    void open(long[] vertices, long @Nullable [] others, int[] rows, int from, int to, boolean wholly);

    /** The same for the one vertex at {@code rows[at]}, of whose edges only some matter. It gives them all. */
    void open(long[] vertices, long @Nullable [] others, int[] rows, int at, boolean wholly, ValueFilter filter);

    /**
     * Copies the next edges, each with its neighbour and its vertex's position, to the places from one to before another.
     *
     * @return the first place left free, which is below {@code to} only if there are no more
     */
    int read(int[] positions, long[] edges, long[] neighbours, int from, int to);

    /** Puts each vertex's exact degree at its position. */
    void degrees(long[] vertices, int[] rows, int count, long[] degrees);

    /** As {@link #degrees}, but upper bounds, which are no reads. */
    void expansionCosts(long[] vertices, int[] rows, int count, long[] costs);

    long expansionCost(long vertex);

    /** As {@link GraphView#prefetch}, unless their lists are cached. */
    void prefetch(long[] vertices, int from, int to);

    /** One vertex's edges. The cursor need not know their types, and may be one that the caller has done with. */
    EdgeCursor edges(long vertex, @Nullable EdgeCursor spent);
}
