package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.value.IntegerRange;
import java.util.Collection;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.jspecify.annotations.Nullable;

/** The memory that one step holds, counted against its run's budget until it is closed. Sizes are estimates. */
public final class Holding implements AutoCloseable {
    private static final int HEADER_BYTES = 16;
    private static final int REFERENCE_BYTES = 4;
    private static final int ENTRY_BYTES = 48;
    private static final int SAMPLED_MEMBERS = 8;
    private static final int SAMPLED_DEPTH = 3;

    private final Run run;
    private final String activity;
    private Object @Nullable [] lastRow;
    private long bytes;

    /** @param activity what an error calls the work, such as "ORDER BY" */
    public Holding(Run run, String activity) {
        this.run = run;
        this.activity = activity;
    }

    public void add(long more) {
        bytes += more;
        if (!run.hold(more) && more > 0) {
            throw Failures.limit(
                    "MemoryLimitExceeded",
                    activity + " needs more than the " + run.host().memoryBytes() + " bytes that a query may hold;"
                            + " narrow the query, add a LIMIT, or raise catena.cypher.memoryBytes");
        }
    }

    public void addValue(@Nullable Object value) {
        add(2L * REFERENCE_BYTES + sizeOf(value, 0));
    }

    /** A value kept in a hash table. */
    public void addEntry(@Nullable Object value) {
        add(ENTRY_BYTES + sizeOf(value, 0));
    }

    public void addEntry(Object[] row, int[] slots) {
        long size = ENTRY_BYTES;
        for (int slot : slots) {
            size += REFERENCE_BYTES + sizeOf(row[slot], 0);
        }
        add(size);
    }

    /** Returns what it counted. A value shared with the row before, as a list being unwound is, counts once. */
    public long addRow(Object[] row) {
        long size = ENTRY_BYTES + (long) REFERENCE_BYTES * row.length;
        for (int slot = Run.FIRST_FREE_SLOT; slot < row.length; slot++) {
            if (row[slot] != null && (lastRow == null || lastRow[slot] != row[slot])) {
                size += sizeOf(row[slot], 0);
            }
        }
        lastRow = row;
        add(size);
        return size;
    }

    @Override
    public void close() {
        add(-bytes);
    }

    private static long sizeOf(@Nullable Object value, int depth) {
        if (value == null || value instanceof Boolean) {
            return 0;
        } else if (value instanceof Number || value instanceof IntegerRange) {
            return HEADER_BYTES;
        } else if (value instanceof String text) {
            return ENTRY_BYTES + text.length();
        } else if (value instanceof Map<?, ?> map) {
            return (long) ENTRY_BYTES * map.size() + sizeOfMembers(map.values(), depth);
        } else if (value instanceof Path path) {
            return 2L * ENTRY_BYTES * path.size();
        }
        return value instanceof Collection<?> members ? sizeOfMembers(members, depth) : ENTRY_BYTES;
    }

    private static long sizeOfMembers(Collection<?> members, int depth) {
        long sample = 0;
        int sampled = 0;
        for (Object member : members) {
            if (sampled == SAMPLED_MEMBERS || depth == SAMPLED_DEPTH) {
                break;
            }
            sample += sizeOf(member, depth + 1);
            sampled++;
        }
        double each = REFERENCE_BYTES + (sampled == 0 ? 0 : (double) sample / sampled);
        return ENTRY_BYTES + (long) Math.min(each * members.size(), 1L << 48);
    }
}
