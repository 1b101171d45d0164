package dev.catena.engine.internal.batch;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A path that a search has found.
 *
 * @param vertices from start to end, one more than the edges
 * @param legEnds how many edges it has up to the end of each leg; none if it has just one leg
 */
public record Route(long[] edges, long[] vertices, int[] legEnds) implements Serializable {
    public Route(long[] edges, long[] vertices) {
        this(edges, vertices, IntArrays.EMPTY_ARRAY);
    }

    public boolean uses(long edge) {
        for (long used : edges) {
            if (used == edge) {
                return true;
            }
        }
        return false;
    }

    public Route leg(int number) {
        if (legEnds.length == 0) {
            return this;
        }
        int start = number == 0 ? 0 : legEnds[number - 1];
        return new Route(
                Arrays.copyOfRange(edges, start, legEnds[number]),
                Arrays.copyOfRange(vertices, start, legEnds[number] + 1));
    }
}
