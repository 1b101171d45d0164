package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Something derived from a write set to make reads of it cheap. It is built when first asked for, so that a plain load
 * pays nothing, and from then on follows each write.
 */
interface Overlay {
    /** Takes out (-1) before a write, or puts in (+1) after it, what one key or {@code Counters.WHOLE} gives. */
    void update(Kind kind, long ref, int key, int sign);

    /**
     * As {@link #update}, for a write to one value of a vertex key that has values both before and after.
     *
     * @param value the one that goes (-1) or has come (+1), as a payload of its own; null if there is none
     */
    default void updateValue(long vertex, int key, byte @Nullable [] value, int sign) {
        update(Kind.VERTEX, vertex, key, sign);
    }

    /** A stored element joins the write set, as yet unchanged. */
    void adopt(Kind kind, long ref);
}
