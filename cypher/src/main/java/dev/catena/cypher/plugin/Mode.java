package dev.catena.cypher.plugin;

/** What a procedure or a function may do. A write in a mode that does not allow one fails. */
public enum Mode {
    /** It depends on its arguments alone, so a call may be moved, shared or left out. */
    PURE,
    /** It may read the graph or the clock, or fail on purpose. It is called once for each row. */
    READ,
    /** A procedure that writes in the caller's transaction. Read-only callers are refused, and a conflict may run it again. */
    WRITE,
    /** A procedure that commits as it goes, with {@link Call#inTransaction}. It is never run again. */
    COMMIT
}
