package dev.catena.cypher.internal.value;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.internal.metering.GremlinLayout;
import org.jspecify.annotations.Nullable;

/** The sizes of Cypher's values on the heap. */
public final class ValueLayout implements HeapSize.Layout {
    public static final ValueLayout INSTANCE = new ValueLayout();

    private ValueLayout() {}

    public static long sizeOf(@Nullable Object value) {
        return value instanceof Long || value instanceof Double
                ? HeapSize.NUMBER_BYTES
                : new HeapSize(INSTANCE, true).of(value);
    }

    @Override
    public long flatSize(Object value) {
        return value instanceof IntegerRange ? 2L * HeapSize.NUMBER_BYTES : GremlinLayout.INSTANCE.flatSize(value);
    }

    @Override
    public long deepSize(Object value, HeapSize parts) {
        return value instanceof Equivalence.PathKey path
                ? HeapSize.OBJECT_BYTES + parts.of(path.elements())
                : GremlinLayout.INSTANCE.deepSize(value, parts);
    }
}
