package dev.catena.cypher.internal.syntax;

/** A whole statement. */
public record Statement(Mode mode, Query query) {
    /** What is wanted of the query. */
    public enum Mode {
        RUN,
        EXPLAIN,
        PROFILE
    }
}
