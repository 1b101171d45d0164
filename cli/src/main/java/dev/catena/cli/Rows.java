package dev.catena.cli;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one statement, to be read once.
 *
 * @param bare whether each row is one Gremlin result rather than named columns
 */
record Rows(List<String> columns, Iterator<List<@Nullable Object>> rows, boolean bare) {
    static Rows of(List<String> columns, Iterator<List<@Nullable Object>> rows) {
        return new Rows(columns, rows, false);
    }

    static Rows ofValues(Iterator<?> values) {
        return new Rows(List.of("result"), IteratorUtils.map(values, Collections::singletonList), true);
    }
}
