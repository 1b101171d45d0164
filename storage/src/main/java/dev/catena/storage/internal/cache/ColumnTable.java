package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.StoredGraph;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One key's values on all vertices or on all edges. */
public final class ColumnTable extends CachedTable<ColumnValues> {
    private static final int MAX_SHARED_TEXTS = 4096;
    private static final int MAX_SHARED_CHARACTERS = 40;

    final Kind kind;
    final int key;

    /** Repeated texts become one object, which is smaller and is compared sooner. */
    private final Map<Object, Object> texts = new ConcurrentHashMap<>();

    ColumnTable(ReadCaches caches, Kind kind, int key) {
        super(caches);
        this.kind = kind;
        this.key = key;
    }

    @Override
    ColumnValues read(StoredGraph graph, long commit, long first) {
        return ColumnValues.read(graph, commit, first, kind, key, this::shared);
    }

    private Object shared(Object text) {
        if (((String) text).length() > MAX_SHARED_CHARACTERS) {
            return text;
        }
        Object known = texts.size() < MAX_SHARED_TEXTS ? texts.putIfAbsent(text, text) : texts.get(text);
        return known != null ? known : text;
    }
}
