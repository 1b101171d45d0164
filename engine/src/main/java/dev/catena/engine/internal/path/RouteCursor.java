package dev.catena.engine.internal.path;

/** Paths, one at a time. After {@link #next} it is the path found. */
public interface RouteCursor {
    boolean next();

    /** The edges from start to end, in an array of the caller's own. */
    long[] edges();

    /** The vertices from start to end, in an array of the caller's own. */
    long[] vertices();
}
