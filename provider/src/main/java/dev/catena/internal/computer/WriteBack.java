package dev.catena.internal.computer;

import dev.catena.internal.analytics.Workers;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stores computed properties. It commits in batches, each retried after a conflict, so that it neither passes the
 * budget of a transaction nor fights other writers. A vertex that was removed meanwhile is left out.
 */
final class WriteBack {
    private static final int BATCH_VERTICES = 5000;

    private WriteBack() {}

    static void store(ComputedGraph computed, Set<String> keys) {
        GraphAccess access = computed.snapshot.access;
        int[] vertices = computed.scope.vertices().stream().toArray();
        for (int from = 0; from < vertices.length && !keys.isEmpty(); from += BATCH_VERTICES) {
            Workers.checkInterrupt();
            int[] batch = Arrays.copyOfRange(vertices, from, Math.min(vertices.length, from + BATCH_VERTICES));
            access.retrying(g -> {
                IntStream.of(batch).forEach(vertex -> store(computed.vertex(vertex), keys, access.writing()));
                return batch;
            });
        }
    }

    private static void store(ComputedVertex vertex, Set<String> keys, Transaction transaction) {
        ComputedGraph computed = vertex.graph;
        long ref = transaction.resolve(Kind.VERTEX, computed.reader().handle(Kind.VERTEX, vertex.ref));
        NameTable names = computed.store().keys();
        for (String key : keys) {
            if (ref != GraphView.NONE
                    && Objects.requireNonNull(computed.scope.columns().get(key)).has(vertex.ref)) {
                List<VertexValue> values = new ArrayList<>();
                for (Entry entry : vertex.entries(key)) {
                    Map<Integer, @Nullable Object> meta = new LinkedHashMap<>();
                    entry.meta().forEach((metaKey, value) -> meta.put(names.intern(metaKey), value));
                    values.add(new VertexValue(transaction.newValueId(), entry.value(), meta));
                }
                transaction.setValues(ref, names.intern(key), values);
            }
        }
    }
}
