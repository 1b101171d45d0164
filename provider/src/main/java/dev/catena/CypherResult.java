package dev.catena;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Cypher query, each a map from column to value. Read them once, before the transaction ends. A query's
 * writes are made whether or not its rows are read.
 */
public interface CypherResult
        extends Iterator<Map<String, @Nullable Object>>, Iterable<Map<String, @Nullable Object>>, AutoCloseable {
    /** The column names, in order. */
    List<String> columns();

    /** What the query changed, such as {@code nodesCreated}. Counts of zero are left out. */
    Map<String, Long> counts();

    /** The warnings about a query that only reads, such as that it names a label which the graph has never had. */
    default List<CypherNotification> notifications() {
        return List.of();
    }

    /** The rows not yet read. */
    default List<Map<String, @Nullable Object>> toList() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        forEachRemaining(rows::add);
        return rows;
    }

    /** The rows not yet read. Closing the stream closes the result. */
    default Stream<Map<String, @Nullable Object>> stream() {
        return StreamSupport.stream(spliterator(), false).onClose(this::close);
    }

    @Override
    default Iterator<Map<String, @Nullable Object>> iterator() {
        return this;
    }

    /** Gives up the rows not yet read. A result that was read to its end needs no closing. */
    @Override
    void close();
}
