package dev.catena.cypher.internal;

import dev.catena.cypher.internal.run.WriteCounts;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result whose rows come from a plain iterator. */
public record ListedResult(
        List<String> columns, Iterator<List<@Nullable Object>> rows, WriteCounts counts, Runnable onClose)
        implements StatementResult {
    @Override
    public boolean hasNext() {
        return rows.hasNext();
    }

    @Override
    public List<@Nullable Object> next() {
        return rows.next();
    }

    @Override
    public void close() {
        onClose.run();
    }
}
