package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.isolation.ReadSet;
import dev.catena.storage.internal.isolation.SeekRead;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.ListCursor;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.tree.TreeEstimate;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads of one index as a transaction sees it. */
final class IndexSeeks {
    private final OverlaidElements view;
    private final ValueCodec codec;
    private final IndexKeys keys;
    private final int root;
    private final @Nullable ReadSet reads;

    IndexSeeks(OverlaidElements view, Schema schema, ValueCodec codec, IndexDefinition index, @Nullable ReadSet reads) {
        this.view = view;
        this.codec = codec;
        this.keys = new IndexKeys(index, view.stored.pages.pageBytes());
        this.root = find(view, schema, index).root();
        this.reads = reads;
    }

    static StoredIndex find(OverlaidElements view, Schema schema, IndexDefinition index) {
        view.checkOpen();
        StoredIndex stored = schema.readyByName(index.name());
        if (stored == null
                || (stored.definition() != index && !stored.definition().equals(index))) {
            throw new IllegalArgumentException("This transaction has no index " + index.name());
        }
        return stored;
    }

    long estimate(KeyRange range) {
        IndexKeys.Bounds bounds = keys.bounds(Bytes.EMPTY, range, codec);
        return TreeEstimate.count(view.stored.pages, root, bounds.from(), bounds.to());
    }

    IndexCursor seek(KeyRange range, boolean descending, boolean mayRepeat) {
        IndexKeys.Bounds bounds = boundsOf(range);
        return elements(open(bounds, descending), bounds, range, descending, mayRepeat);
    }

    IndexCursor[] seekEach(List<KeyRange> ranges, Predicate<KeyRange> mayRepeat) {
        TreeCursor[] trees = new TreeCursor[ranges.size()];
        IndexCursor[] cursors = new IndexCursor[trees.length];
        for (int i = 0; i < trees.length; i++) {
            KeyRange range = ranges.get(i);
            IndexKeys.Bounds bounds = boundsOf(range);
            trees[i] = tree(bounds, false);
            KeyCursor entries = merged(trees[i], bounds, false, record(GraphView.NONE, Side.BOTH, bounds, false));
            cursors[i] = elements(entries, bounds, range, false, mayRepeat.test(range));
        }
        TreeCursor.startTogether(trees);
        return cursors;
    }

    private IndexKeys.Bounds boundsOf(KeyRange range) {
        if (keys.index().perVertex()) {
            throw new IllegalArgumentException("The index " + keys.index().name() + " needs a vertex");
        }
        return keys.bounds(Bytes.EMPTY, range, codec);
    }

    private IndexCursor elements(
            KeyCursor entries, IndexKeys.Bounds bounds, KeyRange range, boolean descending, boolean mayRepeat) {
        return new EntryCursor(view, keys, entries, descending ? null : from -> rest(from, bounds), range, mayRepeat);
    }

    private TreeCursor tree(IndexKeys.Bounds bounds, boolean descending) {
        return new TreeCursor(view.stored.pages, root, bounds.from(), bounds.to(), descending);
    }

    private KeyCursor open(IndexKeys.Bounds bounds, boolean descending) {
        return merged(
                tree(bounds, descending), bounds, descending, record(GraphView.NONE, Side.BOTH, bounds, descending));
    }

    private KeyCursor rest(byte[] from, IndexKeys.Bounds bounds) {
        return Arrays.compareUnsigned(from, bounds.to()) < 0
                ? open(new IndexKeys.Bounds(from, bounds.to()), false)
                : new ListCursor(List.of());
    }

    IndexCursor seek(long vertex, Side side, KeyRange range, boolean descending) {
        if (!keys.index().perVertex() || side == Side.BOTH) {
            throw new IllegalArgumentException("Only a per-vertex index orders a vertex's edges, one side at a time");
        }
        byte[] head = IndexKeys.head(vertex, side);
        IndexKeys.Bounds bounds = keys.bounds(head, range, codec);
        boolean dense =
                !view.isNew(Kind.VERTEX, vertex) && view.stored.vertex(vertex).dense();
        SeekRead read = record(vertex, side, bounds, descending);
        int[] type = {keys.index().owner()};
        KeyCursor entries = dense
                ? merged(tree(bounds, descending), bounds, descending, read)
                : keys.sorted(view, OverlaidAdjacency.edges(view, vertex, side, type), head, bounds, descending);
        return new EntryCursor(view, keys, entries, null, range, false);
    }

    private @Nullable SeekRead record(long vertex, Side side, IndexKeys.Bounds bounds, boolean descending) {
        return reads == null ? null : reads.seek(keys.index(), vertex, side, bounds, descending);
    }

    private KeyCursor merged(TreeCursor tree, IndexKeys.Bounds bounds, boolean descending, @Nullable SeekRead read) {
        KeyCursor stored = read == null ? tree : read.counting(tree);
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
}
