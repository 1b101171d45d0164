package dev.catena.isolation;

import java.util.List;
import java.util.Map;

/** One open transaction. Closing it rolls back what was not committed. */
interface Session extends AutoCloseable {
    /** A Cypher row of one column is that value, and one of several is a list. */
    List<Object> run(Statement statement);

    /** False after a conflict. */
    boolean commit();

    @Override
    void close();

    default List<Object> run(String text) {
        return run(new Statement(text, null));
    }

    default long number(String text) {
        return ((Number) run(text).get(0)).longValue();
    }

    static Object valuesOf(Map<?, ?> row) {
        return row.size() == 1
                ? row.values().iterator().next()
                : row.values().stream().toList();
    }
}
