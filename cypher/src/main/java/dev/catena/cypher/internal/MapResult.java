package dev.catena.cypher.internal;

import dev.catena.CypherNotification;
import dev.catena.CypherResult;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** A result as the public API has it, with a map for each row. */
record MapResult(StatementResult rows, MemoryPool pool)
        implements CypherResult, CloseableIterator<Map<String, @Nullable Object>> {
    private static final int ROW_BYTES = 96;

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
    public List<Map<String, @Nullable Object>> toList() {
        List<Map<String, @Nullable Object>> all = new ArrayList<>();
        HeapSize sizes = new HeapSize(ValueLayout.INSTANCE, true);
        try (StatementResult open = rows;
                Reservation memory = pool.newReservation()) {
            open.expectAll();
            while (open.hasNext()) {
                Map<String, @Nullable Object> row = next();
                long size = ROW_BYTES;
                for (Object value : row.values()) {
                    size += HeapSize.ENTRY_BYTES + sizes.of(value);
                }
                memory.add(size, "Collecting this statement's rows");
                all.add(row);
            }
        }
        return all;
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

    @Override
    public List<CypherNotification> notifications() {
        return rows.notifications();
    }
}
