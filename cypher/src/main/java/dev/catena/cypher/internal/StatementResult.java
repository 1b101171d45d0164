package dev.catena.cypher.internal;

import dev.catena.CypherNotification;
import dev.catena.cypher.internal.run.WriteCounts;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** The rows of one run, made as they are asked for. Each has a value for every column. One thread may use it. */
public interface StatementResult extends CloseableIterator<List<@Nullable Object>> {
    /** A result over rows from elsewhere, with no counts. */
    static StatementResult of(List<String> columns, Iterator<List<@Nullable Object>> rows, Runnable onClose) {
        return new ListedResult(columns, rows, new WriteCounts(), onClose);
    }

    /** None if the statement returns nothing. */
    List<String> columns();

    /** What the statement has changed. */
    WriteCounts counts();

    /** Says that every row is going to be read. */
    default void expectAll() {}

    /** The warnings about the statement. They are worked out when asked for, and need no transaction. */
    default List<CypherNotification> notifications() {
        return List.of();
    }

    /** The plan of an EXPLAIN or a PROFILE; otherwise null. */
    default @Nullable StatementPlan plan() {
        return null;
    }
}
