package dev.catena.internal.pattern;

/** Where the two languages disagree about what a pattern means. */
public enum Dialect {
    /**
     * An undirected hop meets a loop twice. A condition holds if any of a key's values meets it. Null is a value. A
     * vertex without labels has the label {@code vertex}. Ordering drops elements that lack the key.
     */
    GREMLIN,

    /**
     * An undirected hop meets a loop once. A key's several values are one list. Null meets no condition, on either
     * side. Null and absent values sort last.
     */
    CYPHER
}
