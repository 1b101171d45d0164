package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;

/**
 * Holds back rows that differ only in the way they came, and goes on from each vertex once with their summed weight.
 * The first batch is one row and each is twice the last, so a consumer that stops early has caused little extra work.
 */
final class MergedVisits implements Node {
    private static final int MAX_VERTICES = 1 << 16;
    private static final long ENTRY_BYTES = 64;

    private final Row row;
    private final Reservation.Account memory;
    private final int slot;
    private final Context context;
    private final Node inner;
    private Long2LongLinkedOpenHashMap weights = new Long2LongLinkedOpenHashMap(0);
    private long batchRows;
    private long heldRows;
    private boolean draining;
    private boolean innerIsOpen;
    private long interruptedVertex;

    /** The weight of a row that arrived in another context, and waits until the batch is through. */
    private long waitingWeight;

    MergedVisits(Row row, int slot, Context context, Node inner) {
        this.row = row;
        this.memory = row.account();
        this.slot = slot;
        this.context = context;
        this.inner = inner;
    }

    @Override
    public void open(long weight) {
        if (!context.isSameSearch()) {
            release();
        }
        if (!weights.isEmpty() && !context.isUnchanged()) {
            waitingWeight = weight;
            startDraining();
            return;
        }
        hold(weight);
        if (heldRows >= batchRows
                || weights.size() >= MAX_VERTICES
                || !memory.resizeIfSpare(ENTRY_BYTES * weights.size())) {
            batchRows = 2 * heldRows;
            startDraining();
        }
    }

    private void hold(long weight) {
        context.capture();
        weights.put(row.refs[slot], Math.addExact(weights.get(row.refs[slot]), weight));
        heldRows++;
    }

    /** Starts on the rows still held when no more will arrive, if there are any. */
    boolean flush() {
        if (!context.isSameSearch() || weights.isEmpty()) {
            return false;
        }
        startDraining();
        return true;
    }

    private void startDraining() {
        interruptedVertex = row.refs[slot];
        context.swap();
        draining = true;
        innerIsOpen = false;
    }

    @Override
    public boolean next() {
        while (draining) {
            if (innerIsOpen && inner.next()) {
                return true;
            } else if (weights.isEmpty()) {
                stopDraining();
            } else {
                row.refs[slot] = weights.firstLongKey();
                inner.open(weights.removeFirstLong());
                innerIsOpen = true;
            }
        }
        return false;
    }

    private void stopDraining() {
        draining = false;
        heldRows = 0;
        context.swap();
        row.refs[slot] = interruptedVertex;
        if (waitingWeight > 0) {
            hold(waitingWeight);
            waitingWeight = 0;
        }
    }

    @Override
    public void release() {
        if (!weights.isEmpty() || batchRows > 64) {
            weights = new Long2LongLinkedOpenHashMap();
        }
        memory.resize(0);
        batchRows = 1;
        heldRows = 0;
        waitingWeight = 0;
        draining = false;
    }
}
