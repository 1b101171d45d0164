package dev.catena.engine.internal.batch;

import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The elements that a loop has been at, from the last backwards. Ways that begin alike share that part.
 *
 * @param element a vertex's ref, or the complement of an edge's
 */
public record Way(@Nullable Way previous, long element) {
    public static final long BYTES = 24;

    /** What stands for the element at a position. */
    public static long elementAt(Vector elements, int position) {
        long vertex = elements.ref(Kind.VERTEX, position);
        return vertex >= 0 ? vertex : ~elements.ref(Kind.EDGE, position);
    }

    public static boolean passes(@Nullable Way last, long element) {
        Way way = last;
        while (way != null && way.element != element) {
            way = way.previous;
        }
        return way != null;
    }

    /** The language's objects, from the first on. */
    public static List<Object> elements(@Nullable Way last, VectorContext context) {
        List<Object> elements = new ArrayList<>();
        for (Way way = last; way != null; way = way.previous) {
            elements.add(
                    way.element >= 0
                            ? context.element(Kind.VERTEX, way.element)
                            : context.element(Kind.EDGE, ~way.element));
        }
        Collections.reverse(elements);
        return elements;
    }
}
