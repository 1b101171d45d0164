package dev.catena.cypher.internal.run;

import static dev.catena.engine.internal.memory.HeapSize.ENTRY_BYTES;
import static dev.catena.engine.internal.memory.HeapSize.REFERENCE_BYTES;
import static dev.catena.engine.internal.memory.HeapSize.SLOT_BYTES;

import dev.catena.cypher.internal.value.ValueLayout;
import org.jspecify.annotations.Nullable;

/** The memory that one step holds, counted in its run's reservation until it is closed. Sizes are estimates. */
public final class Holding implements AutoCloseable {
    private final RunMemory.Account account;
    private Object @Nullable [] lastRow;
    private @Nullable Object lastValue;

    /** @param activity what an error calls the work, such as "ORDER BY" */
    public Holding(Run run, String activity) {
        this.account = run.memory().account(activity);
    }

    public void add(long more) {
        account.add(more);
    }

    /** A value kept in a list. If it is the very one that came before, it counts once. */
    public void addValue(@Nullable Object value) {
        add(SLOT_BYTES + (value == lastValue ? 0 : ValueLayout.sizeOf(value)));
        lastValue = value;
    }

    /** A key kept in a hash table. */
    public void addEntry(@Nullable Object key) {
        add(ENTRY_BYTES + ValueLayout.sizeOf(key));
    }

    /** Returns what it counted. A value shared with the row before, as a list being unwound is, counts once. */
    public long addRow(Object[] row) {
        long size = ENTRY_BYTES + (long) REFERENCE_BYTES * row.length;
        for (int slot = Run.FIRST_FREE_SLOT; slot < row.length; slot++) {
            if (row[slot] != null && (lastRow == null || lastRow[slot] != row[slot]) && !isRepeated(row, slot)) {
                size += ValueLayout.sizeOf(row[slot]);
            }
        }
        lastRow = row;
        add(size);
        return size;
    }

    /** Ends the counting of a list that now becomes the value of an expression, which may make more like it. */
    public void handOver(Object[] row, long builtBefore) {
        long bytes = account.bytes();
        close();
        Run.of(row).memory().startRound(row, builtBefore);
        Run.of(row).memory().expect(bytes);
    }

    @Override
    public void close() {
        account.close();
    }

    /** A projection often gives a value a second slot close by. */
    private static boolean isRepeated(Object[] row, int slot) {
        for (int earlier = Math.max(Run.FIRST_FREE_SLOT, slot - 8); earlier < slot; earlier++) {
            if (row[earlier] == row[slot]) {
                return true;
            }
        }
        return false;
    }
}
