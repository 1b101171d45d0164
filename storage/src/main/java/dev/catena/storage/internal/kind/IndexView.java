package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.TreeEstimate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.LongPredicate;

/** A ranked index as a transaction sees it. Its entries have the transaction's writes, and its cells do not. */
public final class IndexView {
    public final IndexTree stored;

    /** Every ref is below it. */
    public final long refLimit;

    private final EntryDiff own;
    private final LongPredicate live;

    public IndexView(IndexTree stored, EntryDiff own, LongPredicate live, long refLimit) {
        this.stored = stored;
        this.refLimit = refLimit;
        this.own = own;
        this.live = live;
    }

    public KeyCursor entries(byte[] from, byte[] to) {
        NavigableMap<byte[], Integer> changes = own.within(from, to);
        return changes.isEmpty() ? stored.entries(from, to) : new DiffCursor(stored.entries(from, to), changes);
    }

    /** The transaction's own entries in a range, each with +1 if it adds it and -1 if it removes it. */
    public Map<byte[], Integer> changes(byte[] from, byte[] to) {
        return own.within(from, to);
    }

    /** Exact. It reads a record for each page of entries. */
    public long count(byte[] from, byte[] to) {
        long count = TreeEstimate.exactly(stored.graph.pages, stored.root, from, to);
        for (int sign : changes(from, to).values()) {
            count += sign;
        }
        return count;
    }

    /** False for an edge that still has its entries, though it went with a hub. */
    public boolean isLive(long ref) {
        return live.test(ref);
    }
}
