package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** Counts the completions from each vertex once, which makes counting long walks polynomial. */
final class RememberedTotals implements Node {
    private static final int MAX_VERTICES = 1 << 20;
    private static final long UNKNOWN = -1;
    private static final long ENTRY_BYTES = 48;

    private final Reservation.Account memory;
    private final int slot;
    private final Context context;
    private final Node inner;
    private Long2LongOpenHashMap totals = new Long2LongOpenHashMap(0);

    RememberedTotals(Reservation.Account memory, int slot, Context context, Node inner) {
        this.memory = memory;
        this.slot = slot;
        this.context = context;
        this.inner = inner;
    }

    @Override
    public long total(Row row) {
        if (!context.isUnchanged()) {
            context.capture();
            release();
        }
        long vertex = row.refs[slot];
        long total = totals.getOrDefault(vertex, UNKNOWN);
        if (total == UNKNOWN) {
            total = inner.total(row);
            if (totals.size() < MAX_VERTICES && memory.resizeIfSpare(ENTRY_BYTES * (totals.size() + 1))) {
                totals.put(vertex, total);
            }
        }
        return total;
    }

    @Override
    public void open(long weight) {
        inner.open(weight);
    }

    @Override
    public boolean next() {
        return inner.next();
    }

    @Override
    public void release() {
        if (!totals.isEmpty()) {
            totals = new Long2LongOpenHashMap();
            memory.resize(0);
        }
    }
}
