package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.value.Equivalence;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Ordering;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.cypher.internal.value.Values;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Cypher's side of what languages disagree about.
 *
 * @param memoryBytes a cap on what one run holds to sort, group and buffer, besides the pool's
 */
public record CypherDialect(long memoryBytes) implements Dialect {
    @Override
    public @Nullable Object fromStored(Object stored) {
        return stored == ColumnReader.STORED_NULL ? null : Values.fromJava(stored);
    }

    /** An iterator is no value of Cypher's: it is how a procedure or a file gives its records. */
    @Override
    public @Nullable Iterator<?> members(Object value) {
        return value instanceof List<?> list ? list.iterator() : value instanceof Iterator<?> records ? records : null;
    }

    @Override
    public boolean keepsIntegers() {
        return false;
    }

    @Override
    public boolean takesNumbersAsDoubles() {
        return true;
    }

    @Override
    public boolean storesNull() {
        return false;
    }

    @Override
    public boolean testsEachOfSeveral() {
        return false;
    }

    @Override
    public boolean hasExtremesAcrossKinds() {
        return true;
    }

    @Override
    public boolean ordersOnlyWithinAKind() {
        return true;
    }

    @Override
    public int compare(@Nullable Object left, @Nullable Object right) {
        return Ordering.compare(left, right);
    }

    @Override
    public Object key(Object value) {
        return Equivalence.key(value);
    }

    @Override
    public int equalityHash(Object value) {
        return key(value).hashCode();
    }

    @Override
    public Object lowerBound(Object value) {
        return CodePointBounds.below(value);
    }

    @Override
    public Object upperBound(Object value) {
        return CodePointBounds.above(value);
    }

    @Override
    public boolean equalsARange(@Nullable Object value) {
        return false;
    }

    @Override
    public @Nullable Object twinKey(@Nullable Object value) {
        return null;
    }

    @Override
    public void checkElement(Kind kind, Object value) {
        if (!(kind == Kind.VERTEX ? value instanceof Vertex : value instanceof Edge)) {
            throw Errors.mismatch(kind == Kind.VERTEX ? "NODE" : "RELATIONSHIP", value);
        }
    }

    @Override
    public HeapSize.Layout layout() {
        return ValueLayout.INSTANCE;
    }

    @Override
    public RuntimeException overMemoryCap(String activity) {
        return Failures.limit(
                "MemoryLimitExceeded",
                activity + " needs more than the " + memoryBytes + " bytes that a query may hold;"
                        + " narrow the query, add a LIMIT, or raise catena.cypher.memoryBytes");
    }

    @Override
    public void announcingTo(LongConsumer bytes, Runnable work) {
        LongConsumer outer = Limits.chargeTo(bytes);
        try {
            work.run();
        } finally {
            Limits.chargeTo(outer);
        }
    }

    @Override
    public String indexCreation(Kind kind, @Nullable String owner, String key, boolean perVertex) {
        if (owner == null || perVertex) {
            return "CALL catena.index.create({"
                    + (owner == null ? "" : "edgeLabel: " + text(owner) + ", perVertex: true, ") + "key: " + text(key)
                    + "})";
        }
        String pattern = (kind == Kind.VERTEX ? "(n:%s)" : "()-[n:%s]-()").formatted(name(owner));
        return "CREATE INDEX FOR " + pattern + " ON (n." + name(key) + ")";
    }

    private static String name(String name) {
        return name.matches("[A-Za-z_]\\w*") ? name : "`" + name.replace("`", "``") + "`";
    }

    private static String text(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
