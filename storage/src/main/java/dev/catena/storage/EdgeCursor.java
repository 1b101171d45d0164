package dev.catena.storage;

/** Edges of one vertex. {@link #ref} is the edge. */
public interface EdgeCursor extends RefCursor {
    /** The vertex at the other end. */
    long neighbour();

    int type();

    /** Whether the edge leaves the vertex that the cursor was opened on. */
    boolean outgoing();
}
