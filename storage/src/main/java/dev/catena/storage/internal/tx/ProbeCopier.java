package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a probe out of its caller's reach, and charges the write set that will keep it. */
record ProbeCopier(MemoryBudget.Account memory, ValueCodec codec) {
    private static final int BYTES_PER_PROBE = 256;
    private static final int BYTES_PER_PROBED_VALUE = 80;

    Probe copy(Probe probe) {
        Probe copy = probe instanceof Probe.Edge edge
                ? new Probe.Edge(
                        copyEnd(edge.from()), edge.side(), edge.type(), copy(edge.properties()), copyEnd(edge.to()))
                : (Probe) copyEnd((Probe.End) probe);
        memory.charge(BYTES_PER_PROBE);
        return copy;
    }

    private Probe.End copyEnd(Probe.End end) {
        return end instanceof Probe.Vertex vertex
                ? new Probe.Vertex(vertex.labels().clone(), copy(vertex.properties()))
                : end;
    }

    private Map<Integer, @Nullable Object> copy(Map<Integer, @Nullable Object> properties) {
        Map<Integer, @Nullable Object> copy = new HashMap<>(2 * properties.size());
        properties.forEach((key, value) -> {
            memory.charge(BYTES_PER_PROBED_VALUE + heapBytes(value));
            copy.put(key, codec.toOpaque(value));
        });
        return copy;
    }

    /** A guess that errs high: a decoded collection takes several times its stored size. */
    private long heapBytes(@Nullable Object value) {
        return value instanceof String text ? 2L * text.length() : 8L * codec.encode(value).length;
    }
}
