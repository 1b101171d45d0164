package dev.catena.internal.pattern.search;

/** A path that was found, valid until its finder moves on. */
public interface Route {
    /** The edges from start to end, in an array of the caller's own. */
    long[] edges();

    /** The vertices from start to end, in an array of the caller's own. */
    long[] vertices();

    default boolean uses(long edge) {
        for (long used : edges()) {
            if (used == edge) {
                return true;
            }
        }
        return false;
    }
}
