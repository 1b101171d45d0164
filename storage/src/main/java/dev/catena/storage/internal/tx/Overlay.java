package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;

/**
 * Something derived from a write set to make reads of it cheap. It is built when first asked for, so that a plain load
 * pays nothing, and from then on follows each write.
 */
interface Overlay {
    /** Takes out (-1) before a write, or puts in (+1) after it, what one key or {@code Counters.WHOLE} gives. */
    void update(Kind kind, long ref, int key, int sign);

    /** A stored element joins the write set, as yet unchanged. */
    void adopt(Kind kind, long ref);
}
