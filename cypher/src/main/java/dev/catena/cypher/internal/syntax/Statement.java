package dev.catena.cypher.internal.syntax;

import java.util.List;

/**
 * A whole statement.
 *
 * @param isCommand whether it is about the schema or the server, and not a query
 * @param graphs what each USE in it names
 * @param nameParameters the parameters that are dynamic labels or types by themselves
 */
public record Statement(
        Mode mode, Query query, boolean isCommand, List<GraphName> graphs, List<String> nameParameters) {
    public record GraphName(Span span, String name) {}

    /** What is wanted of the query. */
    public enum Mode {
        RUN,
        EXPLAIN,
        PROFILE
    }
}
