package dev.catena.storage.internal.tx;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.cache.EdgeLists;
import org.jspecify.annotations.Nullable;

/** One vertex's edges, a side at a time, each from the cache or else from the records. */
final class ListEdgeCursor implements EdgeCursor {
    private final StoreTransaction transaction;
    private final CachedLists[] sides;
    private final int[] types;

    private long vertex;
    private int sideNumber;

    /** How many edges the transaction had touched at the opening. */
    private int horizon;

    private @Nullable EdgeLists lists;
    private int at;
    private int end;
    private @Nullable EdgeCursor stored;
    private boolean readsStored;
    private long edge;
    private long neighbour;

    ListEdgeCursor(StoreTransaction transaction, CachedLists[] sides, int[] types) {
        this.transaction = transaction;
        this.sides = sides;
        this.types = types;
    }

    boolean isOf(CachedLists[] others) {
        return sides == others;
    }

    void open(long start) {
        Pending pending = transaction.view.pending;
        horizon = pending == null ? 0 : pending.writes.edges.inOrder.size();
        vertex = start;
        sideNumber = 0;
        openSide();
    }

    private void openSide() {
        CachedLists cached = sides[sideNumber];
        if (transaction.view.pending != null) {
            cached.refresh(false);
        }
        lists = cached.find(vertex, false);
        readsStored = lists == null;
        if (lists != null) {
            at = lists.offsets[cached.entry];
            end = lists.offsets[cached.entry + 1];
            return;
        }
        try {
            GraphView view = transaction.unrecorded();
            stored = stored == null
                    ? view.edges(vertex, cached.side, types)
                    : view.edges(vertex, cached.side, types, stored);
        } catch (ElementRemovedException removed) {
            // Its edges went with it.
            readsStored = false;
        }
    }

    @Override
    public boolean next() {
        while (!nextOnSide()) {
            if (sideNumber + 1 == sides.length) {
                return false;
            }
            sideNumber++;
            openSide();
        }
        return true;
    }

    private boolean nextOnSide() {
        while (readsStored && stored != null && stored.next()) {
            edge = stored.ref();
            neighbour = stored.neighbour();
            // The second side is opened late, and so may show what the caller has added meanwhile.
            Pending pending = transaction.view.pending;
            if (pending == null || !pending.writes.edges.createdAfter(edge, horizon)) {
                return true;
            }
        }
        transaction.view.checkOpen();
        while (lists != null && at < end) {
            edge = lists.edges[at];
            neighbour = lists.neighbours[at++];
            transaction.stored.pages.countRecords(1);
            if (!transaction.view.removedByNow(Kind.EDGE, edge)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long ref() {
        return edge;
    }

    @Override
    public long neighbour() {
        return neighbour;
    }

    @Override
    public int type() {
        return types.length == 1 ? types[0] : transaction.type(edge);
    }

    @Override
    public boolean outgoing() {
        return sides[sideNumber].side == Side.OUT;
    }
}
