package dev.catena.cypher.internal;

import dev.catena.CypherResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** A result as the public API has it, with a map for each row. */
record MapResult(StatementResult rows) implements CypherResult, CloseableIterator<Map<String, @Nullable Object>> {
    @Override
    public boolean hasNext() {
        return rows.hasNext();
    }

    @Override
    public Map<String, @Nullable Object> next() {
        List<@Nullable Object> values = rows.next();
        Map<String, @Nullable Object> row = new LinkedHashMap<>(2 * values.size());
        for (int column = 0; column < values.size(); column++) {
            row.put(rows.columns().get(column), values.get(column));
        }
        return row;
    }

    @Override
    public List<String> columns() {
        return rows.columns();
    }

    @Override
    public Map<String, Long> counts() {
        return rows.counts().asMap();
    }

    @Override
    public void close() {
        rows.close();
    }
}
