package dev.catena.storage.internal;

/** Edges of one vertex. {@link #ref} is the edge. */
public interface EdgeCursor extends RefCursor {
    /** The vertex at the other end. */
    long neighbour();

    int type();

    /** Whether the edge leaves the vertex that the cursor was opened on. */
    boolean outgoing();

    /**
     * Copies the next edges and their neighbours to the places from one to before another: at least one edge if any is
     * left, and only such as share their side, which {@link #outgoing} then tells.
     *
     * @return the first place left free
     */
    default int nextOnOneSide(long[] edges, long[] neighbours, int from, int to) {
        if (!next()) {
            return from;
        }
        edges[from] = ref();
        neighbours[from] = neighbour();
        return from + 1;
    }
}
