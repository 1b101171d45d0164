package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.ListCursor;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.tree.TreeEstimate;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Reads of one index as a transaction sees it. */
final class IndexSeeks {
    private final OverlaidElements view;
    private final ValueCodec codec;
    private final IndexKeys keys;
    private final int root;

    IndexSeeks(OverlaidElements view, Schema schema, ValueCodec codec, IndexDefinition index) {
        view.checkOpen();
        StoredIndex stored = schema.readyByName(index.name());
        if (stored == null
                || (stored.definition() != index && !stored.definition().equals(index))) {
            throw new IllegalArgumentException("This transaction has no index " + index.name());
        }
        this.view = view;
        this.codec = codec;
        this.keys = new IndexKeys(index, view.stored.pages.pageBytes());
        this.root = stored.root();
    }

    long estimate(KeyRange range) {
        IndexKeys.Bounds bounds = keys.bounds(Bytes.EMPTY, range, codec);
        return TreeEstimate.count(view.stored.pages, root, bounds.from(), bounds.to());
    }

    IndexCursor seek(KeyRange range, boolean descending, boolean mayRepeat) {
        if (keys.index().perVertex()) {
            throw new IllegalArgumentException("The index " + keys.index().name() + " needs a vertex");
        }
        return new EntryCursor(
                view, keys, merged(keys.bounds(Bytes.EMPTY, range, codec), descending), range, mayRepeat);
    }

    IndexCursor seek(long vertex, Side side, KeyRange range, boolean descending) {
        if (!keys.index().perVertex() || side == Side.BOTH) {
            throw new IllegalArgumentException("Only a per-vertex index orders a vertex's edges, one side at a time");
        }
        byte[] head = IndexKeys.head(vertex, side);
        IndexKeys.Bounds bounds = keys.bounds(head, range, codec);
        boolean dense =
                !view.isNew(Kind.VERTEX, vertex) && view.stored.vertex(vertex).dense();
        KeyCursor entries = dense ? merged(bounds, descending) : sorted(vertex, side, head, bounds, descending);
        return new EntryCursor(view, keys, entries, range, false);
    }

    private KeyCursor merged(IndexKeys.Bounds bounds, boolean descending) {
        KeyCursor stored = new TreeCursor(view.stored.pages, root, bounds.from(), bounds.to(), descending);
        Pending pending = view.pending;
        if (pending == null) {
            return stored;
        }
        ChangeTable changes = pending.writes.table(keys.index().kind());
        int horizon = changes.inOrder.size();
        if (horizon == 0) {
            return stored;
        }
        List<byte[]> own = pending.index(keys).within(bounds);
        view.stored.pages.countRecords(own.size());
        return new MergedKeys(stored, ref -> changes.touchedWithin(ref, horizon), own, descending);
    }

    /** A sparse vertex has no entries in the tree; its few edges are sorted here. */
    private KeyCursor sorted(long vertex, Side side, byte[] head, IndexKeys.Bounds bounds, boolean descending) {
        Comparator<byte[]> order = Arrays::compareUnsigned;
        List<byte[]> entries = new ArrayList<>();
        int[] type = {keys.index().owner()};
        for (EdgeCursor edge = OverlaidAdjacency.edges(view, vertex, side, type); edge.next(); ) {
            for (byte[] entry : keys.entries(view, edge.ref(), head)) {
                if (order.compare(entry, bounds.from()) >= 0 && order.compare(entry, bounds.to()) < 0) {
                    entries.add(entry);
                }
            }
        }
        entries.sort(descending ? order.reversed() : order);
        return new ListCursor(entries);
    }
}
