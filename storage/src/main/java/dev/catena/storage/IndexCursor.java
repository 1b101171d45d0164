package dev.catena.storage;

/**
 * Index entries in key order, each element once. Keys keep the order of values but not every difference between them
 * (see {@link KeyRange}), so callers test each element again, and sort each run of ties if they need exact order.
 */
public interface IndexCursor extends RefCursor {
    /** Whether this entry has the same key as the one before. */
    boolean tiedWithPrevious();

    /**
     * Whether values that share this entry's key are all equal, so that its ties need no sorting. It is false for long
     * text, numbers of 2^53 and beyond, collections and custom classes; big decimals never make it true.
     */
    boolean exact();
}
