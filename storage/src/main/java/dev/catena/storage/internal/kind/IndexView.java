package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.Decoded;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.Leaves;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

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

    /** The entries that start alike, by page. Where the transaction has changed them, they are decoded as one. */
    public <T extends Decoded> Leaves<T> leaves(byte[] prefix, Class<T> type, Function<KeyCursor, T> decoder) {
        byte[] end = IndexTree.after(prefix);
        return changes(prefix, end).isEmpty()
                ? new Leaves<>(stored.graph.pages, stored.root, prefix, end, type, decoder)
                : new Leaves<>(entries(prefix, end), type, decoder);
    }

    public <T extends Decoded> T read(Leaves<T> leaves, int place) {
        return leaves.get(stored.graph.pages, place);
    }

    /** What was made of the entries that start alike, now or since the index last changed. */
    public <T extends Decoded> T decoded(byte[] prefix, Class<T> type, Supplier<T> decoder) {
        return changes(prefix, IndexTree.after(prefix)).isEmpty()
                ? stored.graph.pages.decoded(Layout.TREES, stored.root, ByteBuffer.wrap(prefix), type, decoder)
                : decoder.get();
    }

    /** False for an edge that still has its entries, though it went with a hub. */
    public boolean isLive(long ref) {
        return live.test(ref);
    }
}
