package dev.catena.cypher.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole statement.
 *
 * @param isCommand whether it is about the schema or the server, and not a query
 * @param graphs what each USE in it names
 * @param nameParameters the parameters that are dynamic labels or types by themselves
 * @param database what it does to a database, in which case the query is empty
 */
public record Statement(
        Mode mode,
        Query query,
        boolean isCommand,
        List<GraphName> graphs,
        List<String> nameParameters,
        @Nullable DatabaseCommand database) {
    public record GraphName(Span span, String name) {}

    /** What is wanted of the query. */
    public enum Mode {
        RUN,
        EXPLAIN,
        PROFILE
    }
}
