package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.TreeCursor;

/**
 * The adjacency tree has an entry for every edge of every group: the group, the neighbour and the edge, 5 bytes each.
 * A chain scatters over the store; these lie packed and sorted.
 */
public final class AdjacencyKeys {
    private AdjacencyKeys() {}

    public static byte[] entry(long group, long neighbour, long edge) {
        byte[] key = new byte[3 * Bytes.REF_BYTES];
        Bytes.putRef(key, 0, group);
        Bytes.putRef(key, Bytes.REF_BYTES, neighbour);
        Bytes.putRef(key, 2 * Bytes.REF_BYTES, edge);
        return key;
    }

    public static long neighbour(KeyCursor entry) {
        return Bytes.getRef(entry.array(), entry.start() + Bytes.REF_BYTES);
    }

    /** A group's entries from a pair on. */
    public static TreeCursor from(PageReader pages, long group, long neighbour, long edge) {
        return new TreeCursor(
                pages, Layout.ADJACENCY_TREE, entry(group, neighbour, edge), entry(group + 1, 0, 0), false);
    }

    public static TreeCursor to(PageReader pages, long group, long neighbour) {
        return new TreeCursor(
                pages, Layout.ADJACENCY_TREE, entry(group, neighbour, 0), entry(group, neighbour + 1, 0), false);
    }
}
