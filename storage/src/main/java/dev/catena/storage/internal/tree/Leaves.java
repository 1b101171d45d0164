package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.Decoded;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The leaves of a range of a tree, for a reader that decodes a leaf's keys at once and may then pass over most leaves. It
 * is good for as long as the tree is as it was.
 */
public final class Leaves<T extends Decoded> {
    private final Class<T> type;
    private final Function<KeyCursor, T> decoder;

    /** Those that lie wholly in the range. What they give is {@linkplain PageReader#decoded kept}. */
    private final IntArrayList inner = new IntArrayList(0);

    /** What the first gave and, if there are several, the last. */
    private final List<T> outer = new ArrayList<>(2);

    private int leafDepth = -1;

    public Leaves(PageReader pages, int root, byte[] from, byte[] to, Class<T> type, Function<KeyCursor, T> decoder) {
        this.type = type;
        this.decoder = decoder;
        add(pages, root, 0, from, to);
    }

    /** Keys from elsewhere, as one leaf. */
    public Leaves(KeyCursor keys, Class<T> type, Function<KeyCursor, T> decoder) {
        this.type = type;
        this.decoder = decoder;
        outer.add(decoder.apply(keys));
    }

    public int count() {
        return inner.size() + outer.size();
    }

    public T get(PageReader pages, int place) {
        if (place == 0 || place > inner.size()) {
            return outer.get(Math.min(1, place));
        }
        int page = inner.getInt(place - 1);
        return pages.decoded(Layout.TREES, page, type, type, () -> {
            byte[] leaf = pages.read(Layout.TREES, page);
            return decoder.apply(new LeafCursor(leaf, 0, Node.count(leaf)));
        });
    }

    public int bytes() {
        return 2 * Integer.BYTES * inner.size()
                + outer.stream().mapToInt(Decoded::bytes).sum();
    }

    private void add(PageReader pages, int page, int depth, byte @Nullable [] from, byte @Nullable [] to) {
        pages.countRecords(1);
        if (depth == leafDepth && from == null && to == null) {
            inner.add(page);
            return;
        }
        byte[] node = pages.read(Layout.TREES, page);
        int high = to == null ? Node.count(node) : Node.below(node, to);
        if (Node.isLeaf(node)) {
            leafDepth = depth;
            outer.add(decoder.apply(new LeafCursor(node, from == null ? 0 : Node.below(node, from), high)));
            return;
        }
        int low = from == null ? 0 : Node.atOrBelow(node, from);
        for (int child = low; child <= high; child++) {
            add(pages, Node.child(node, child), depth + 1, child == low ? from : null, child == high ? to : null);
        }
    }

    private static final class LeafCursor extends KeyCursor {
        private final int last;
        private int cell;

        LeafCursor(byte[] leaf, int from, int to) {
            this.array = leaf;
            this.cell = from;
            this.last = to;
        }

        @Override
        public boolean next() {
            if (cell >= last) {
                return false;
            }
            start = Node.keyStart(array, cell++);
            end = start + Node.lengthAt(array, start);
            return true;
        }
    }
}
