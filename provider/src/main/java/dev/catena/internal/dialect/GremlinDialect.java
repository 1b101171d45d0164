package dev.catena.internal.dialect;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.engine.internal.run.WeighedMembers;
import dev.catena.internal.metering.GremlinLayout;
import dev.catena.internal.value.GremlinValues;
import dev.catena.storage.LimitException;
import dev.catena.storage.internal.Kind;
import java.util.Iterator;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Gremlin's side of what languages disagree about. */
public enum GremlinDialect implements Dialect {
    INSTANCE;

    @Override
    public Object fromStored(Object stored) {
        return stored;
    }

    @Override
    public @Nullable Iterator<?> members(Object value) {
        return value instanceof Several several
                ? several.values().iterator()
                : value instanceof WeighedMembers stream ? stream : null;
    }

    @Override
    public boolean keepsIntegers() {
        return true;
    }

    @Override
    public boolean takesNumbersAsDoubles() {
        return false;
    }

    @Override
    public boolean storesNull() {
        return true;
    }

    @Override
    public boolean testsEachOfSeveral() {
        return true;
    }

    @Override
    public boolean hasExtremesAcrossKinds() {
        return false;
    }

    @Override
    public boolean ordersOnlyWithinAKind() {
        return false;
    }

    @Override
    public int compare(@Nullable Object left, @Nullable Object right) {
        if (left instanceof String first && right instanceof String second) {
            return first.compareTo(second);
        }
        return Order.asc.compare(GremlinValues.sortKey(Nulls.unmark(left)), GremlinValues.sortKey(Nulls.unmark(right)));
    }

    @Override
    public Object key(Object value) {
        return Nulls.mark(GremlinValues.key(Nulls.unmark(value)));
    }

    /** Numbers of two classes may be compared as floats, and those inside a container by the same rule. */
    @Override
    public int equalityHash(Object value) {
        Object key = key(value);
        if (key instanceof Number number) {
            return Float.hashCode(number.floatValue() + 0f);
        }
        return key instanceof String || key instanceof Element || key instanceof Boolean || key instanceof UUID
                ? key.hashCode()
                : 0;
    }

    @Override
    public Object lowerBound(Object value) {
        return FloatRounding.least(value);
    }

    @Override
    public Object upperBound(Object value) {
        return FloatRounding.greatest(value);
    }

    @Override
    public boolean equalsARange(@Nullable Object value) {
        return FloatRounding.blurs(value);
    }

    @Override
    public @Nullable Object twinKey(@Nullable Object value) {
        return FloatRounding.twin(value);
    }

    @Override
    public void checkElement(Kind kind, Object value) {
        Class<?> type = kind == Kind.VERTEX ? Vertex.class : Edge.class;
        if (!type.isInstance(value)) {
            Object found = Nulls.unmark(value);
            throw new ClassCastException(
                    "Cannot cast " + (found == null ? null : found.getClass().getName()) + " to " + type.getName());
        }
    }

    @Override
    public HeapSize.Layout layout() {
        return GremlinLayout.INSTANCE;
    }

    @Override
    public long memoryBytes() {
        return Long.MAX_VALUE;
    }

    @Override
    public RuntimeException overMemoryCap(String activity) {
        return new LimitException(activity + " does not fit " + MemoryPool.SETTING);
    }

    @Override
    public void announcingTo(LongConsumer bytes, Runnable work) {
        work.run();
    }
}
