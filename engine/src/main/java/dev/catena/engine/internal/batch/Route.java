package dev.catena.engine.internal.batch;

import java.io.Serializable;

/**
 * A path that a search has found.
 *
 * @param vertices from start to end, one more than the edges
 */
public record Route(long[] edges, long[] vertices) implements Serializable {
    public boolean uses(long edge) {
        for (long used : edges) {
            if (used == edge) {
                return true;
            }
        }
        return false;
    }
}
