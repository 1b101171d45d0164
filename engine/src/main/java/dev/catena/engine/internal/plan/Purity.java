package dev.catena.engine.internal.plan;

/** How freely a call may be moved, repeated or left out. */
public enum Purity {
    /** It depends on its arguments alone, and cannot fail. */
    TOTAL,
    /** It depends on its arguments alone. */
    PURE,
    /** It must be made once for each row, in the query's own thread. */
    VOLATILE
}
