package dev.catena.internal.pattern;

/**
 * A place in a pattern that each match fills.
 *
 * @param name what plans call it
 */
public record Slot(String name, Holds holds) {
    /** What fills a slot. */
    public enum Holds {
        VERTEX,
        EDGE,
        PATH
    }
}
