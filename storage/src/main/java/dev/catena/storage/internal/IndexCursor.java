package dev.catena.storage.internal;

/**
 * Index entries in key order, each element once. Keys keep the order of values but not every difference between them
 * (see {@link KeyRange}), so callers test each element again, and sort each run of ties if they need exact order.
 */
public interface IndexCursor extends RefCursor {
    /**
     * Whether this entry agrees with the one before on the first key that the range leaves open. Texts agree if they are
     * alike up to a surrogate or higher unit in both, which the two languages order differently. Numbers agree if
     * they are the same double, which makes them equal in Cypher.
     */
    boolean tiedWithPrevious();

    /**
     * Whether values that share this entry's key are all equal, so that its ties need no sorting. It is false for such
     * or long text, numbers of 2^53 and beyond, zoned times, collections and custom classes, and for any key but the last.
     */
    boolean exact();

    /** Whether any of this entry's keys holds only a hash of its value, or the start of it. */
    boolean hashed();

    /**
     * Passes over the entries that have this one's bytes up to and including the first open key, without reading them. It
     * may pass over none.
     */
    void skipTies();
}
