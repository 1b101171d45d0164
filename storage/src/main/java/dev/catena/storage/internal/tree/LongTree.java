package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Layout;
import java.util.function.LongUnaryOperator;

/**
 * A tree as a map from non-negative longs to longs, where zero means absent. An entry is its key (8 bytes) and its value
 * (8). No separator is longer than a key, so values change in place.
 */
public final class LongTree {
    private LongTree() {}

    public static long get(PageReader pages, int root, long key) {
        byte[] wanted = bytes(key);
        byte[] leaf = pages.read(Layout.TREES, leafFor(pages, root, wanted));
        int start = find(leaf, wanted);
        return start < 0 ? 0 : Bytes.getLong(leaf, start + Long.BYTES);
    }

    public static void update(PageWriter pages, TreeWriter trees, int root, long key, LongUnaryOperator change) {
        byte[] wanted = bytes(key);
        int page = leafFor(pages, root, wanted);
        byte[] leaf = pages.read(Layout.TREES, page);
        int start = find(leaf, wanted);
        long before = start < 0 ? 0 : Bytes.getLong(leaf, start + Long.BYTES);
        long after = change.applyAsLong(before);
        if (before == after) {
            return;
        }
        if (before == 0) {
            trees.insert(root, entry(key, after));
        } else if (after == 0) {
            trees.remove(root, entry(key, before));
        } else {
            Bytes.putLong(pages.write(Layout.TREES, page), start + Long.BYTES, after);
        }
    }

    public static TreeCursor range(PageReader pages, int root, long from, long toExclusive) {
        return new TreeCursor(pages, root, bytes(from), bytes(toExclusive), false);
    }

    public static long key(KeyCursor cursor) {
        return Bytes.getLong(cursor.array, cursor.start);
    }

    public static long value(KeyCursor cursor) {
        return Bytes.getLong(cursor.array, cursor.start + Long.BYTES);
    }

    private static int leafFor(PageReader pages, int root, byte[] key) {
        int page = root;
        pages.countRecords(1);
        for (byte[] node = pages.read(Layout.TREES, page); !Node.isLeaf(node); node = pages.read(Layout.TREES, page)) {
            page = Node.child(node, Node.atOrBelow(node, key));
        }
        return page;
    }

    private static int find(byte[] leaf, byte[] key) {
        int cell = Node.below(leaf, key);
        if (cell == Node.count(leaf)) {
            return -1;
        }
        int start = Node.keyStart(leaf, cell);
        return Bytes.getLong(leaf, start) == Bytes.getLong(key, 0) ? start : -1;
    }

    private static byte[] bytes(long key) {
        byte[] bytes = new byte[Long.BYTES];
        Bytes.putLong(bytes, 0, key);
        return bytes;
    }

    private static byte[] entry(long key, long value) {
        byte[] bytes = new byte[2 * Long.BYTES];
        Bytes.putLong(bytes, 0, key);
        Bytes.putLong(bytes, Long.BYTES, value);
        return bytes;
    }
}
