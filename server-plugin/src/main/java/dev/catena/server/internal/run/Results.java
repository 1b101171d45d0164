package dev.catena.server.internal.run;

import dev.catena.CypherNotification;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/**
 * What a statement yields, made as it is asked for.
 *
 * @param columns Cypher's, where each item is a list of as many values; none for other statements
 * @param counts what was changed, known once the items are exhausted
 */
public record Results(
        List<String> columns,
        Iterator<?> items,
        Supplier<Map<String, ?>> counts,
        Runnable onClose,
        Supplier<List<CypherNotification>> warnings)
        implements AutoCloseable {
    public Results(List<String> columns, Iterator<?> items, Supplier<Map<String, ?>> counts, Runnable onClose) {
        this(columns, items, counts, onClose, List::of);
    }

    public static Results of(Iterator<?> items) {
        return of(items, () -> CloseableIterator.closeIterator(items));
    }

    public static Results of(Iterator<?> items, Runnable onClose) {
        return new Results(List.of(), items, Map::of, onClose);
    }

    @Override
    public void close() {
        onClose.run();
    }
}
