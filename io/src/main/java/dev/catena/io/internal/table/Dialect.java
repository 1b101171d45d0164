package dev.catena.io.internal.table;

/** The kinds of header, those least likely to be met by chance first. */
enum Dialect {
    GREMLIN,
    NEO4J,
    PLAIN_EDGES,
    PLAIN_VERTICES;

    boolean isPlain() {
        return this == PLAIN_EDGES || this == PLAIN_VERTICES;
    }
}
