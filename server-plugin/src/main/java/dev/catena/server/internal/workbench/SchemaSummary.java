package dev.catena.server.internal.workbench;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The labels, types, keys and indexes in use, from stored counts. No element is read. */
final class SchemaSummary {
    /** Finding a label's keys takes a look-up for every key, so only the largest labels and types get theirs. */
    private static final int MAX_WITH_KEYS = 200;

    private final GraphAccess graph;
    private final GraphView view;
    private final int[] usedKeys;

    SchemaSummary(GraphAccess graph) {
        this.graph = graph;
        view = graph.transaction();
        usedKeys = IntStream.range(0, graph.store().keys().size())
                .filter(key -> view.countWithKey(Kind.VERTEX, GraphView.ANY, key) > 0
                        || view.countWithKey(Kind.EDGE, GraphView.ANY, key) > 0)
                .toArray();
    }

    Map<String, Object> describe() {
        return Map.of(
                "vertices", view.count(Kind.VERTEX, GraphView.ANY),
                "edges", view.count(Kind.EDGE, GraphView.ANY),
                "labels", categories(Kind.VERTEX),
                "types", categories(Kind.EDGE),
                "keys", keys(key -> true),
                "indexes", view.indexes().stream().map(this::index).toList());
    }

    private List<Map<String, Object>> categories(Kind kind) {
        NameTable names = graph.store().owners(kind);
        List<Category> largestFirst = IntStream.range(0, names.size())
                .mapToObj(token -> new Category(token, names.name(token), view.count(kind, token)))
                .filter(category -> category.count > 0)
                .sorted(Comparator.comparingLong(Category::count).reversed().thenComparing(Category::name))
                .toList();
        List<Map<String, Object>> described = new ArrayList<>();
        for (Category category : largestFirst) {
            List<String> keys = described.size() < MAX_WITH_KEYS
                    ? keys(key -> view.countWithKey(kind, category.token, key) > 0)
                    : List.of();
            described.add(Map.of("name", category.name, "count", category.count, "keys", keys));
        }
        return described;
    }

    private List<String> keys(IntPredicate wanted) {
        return IntStream.of(usedKeys)
                .filter(wanted)
                .mapToObj(graph.store().keys()::name)
                .sorted()
                .toList();
    }

    private Map<String, @Nullable Object> index(IndexDefinition index) {
        Map<String, @Nullable Object> described = new LinkedHashMap<>();
        described.put("name", index.name());
        described.put("edges", index.kind() == Kind.EDGE);
        described.put("type", index.type().name().toLowerCase(Locale.ROOT));
        described.put(
                "on",
                index.owner() == GraphView.ANY
                        ? null
                        : index.owners().stream()
                                .map(graph.store().owners(index.kind())::name)
                                .collect(Collectors.joining("|")));
        described.put(
                "keys", index.keys().stream().map(graph.store().keys()::name).toList());
        described.put("unique", index.unique());
        described.put("perVertex", index.perVertex());
        return described;
    }

    private record Category(int token, String name, long count) {}
}
