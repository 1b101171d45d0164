package dev.catena.io.internal.table;

/** The kinds of header, those least likely to be met by chance first. */
enum Dialect {
    GREMLIN("Gremlin"),
    NEO4J("neo4j-admin"),
    APOC("APOC"),
    PLAIN_EDGES("plain"),
    PLAIN_VERTICES("plain");

    final String title;

    Dialect(String title) {
        this.title = title;
    }

    boolean isPlain() {
        return this == PLAIN_EDGES || this == PLAIN_VERTICES;
    }

    /** Whether a column with no type is text, whatever it holds. */
    boolean statesTypes() {
        return this == GREMLIN || this == NEO4J;
    }
}
