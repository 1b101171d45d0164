package dev.catena.internal.history;

import dev.catena.internal.hub.HubArguments;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.internal.ChangeCursor;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** {@code catena.changes} and {@code catena.changes.cursor}. */
public final class HistoryServices {
    private HistoryServices() {}

    /** The graph is not touched until a service is called. */
    public static List<SimpleService> all(Graph graph) {
        Map<String, String> options = new LinkedHashMap<>();
        options.put(
                "after",
                "The cursor of the last row that was handled; by default the oldest rows that are kept come first");
        options.put("limit", "The most rows to give; by default all");
        return List.of(
                HubArguments.service(
                                "catena.changes", options, ChangeRows.COLUMNS, arguments -> changes(graph, arguments))
                        .ofWholeGraph(),
                HubArguments.service(
                        "catena.changes.cursor",
                        Map.of(),
                        List.of("cursor"),
                        arguments -> List.of(GraphAccess.of(graph)
                                        .transaction()
                                        .changeCursor()
                                        .toString())
                                .iterator()));
    }

    private static Iterator<?> changes(Graph graph, HubArguments arguments) {
        String after = arguments.text("after");
        long limit = arguments.number("limit", Long.MAX_VALUE);
        if (limit < 1) {
            throw new IllegalArgumentException("'limit' must be at least 1, not " + limit);
        }
        return new ChangeIterator(
                GraphAccess.of(graph).store(),
                after == null || after.isEmpty() ? null : ChangeCursor.parse(after),
                limit);
    }
}
