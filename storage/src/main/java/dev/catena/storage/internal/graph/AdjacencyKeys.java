package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.TreeCursor;

/**
 * The adjacency tree has an entry for every edge of every group: the group, the neighbour and the edge. A chain
 * scatters over the store; these lie packed and sorted.
 *
 * <p>Each number takes the fewest of 2 to 5 bytes that hold it, big-endian, with that count less 2 in the top two bits.
 * So keys sort as their numbers do.
 */
public final class AdjacencyKeys {
    private static final int FEWEST_BYTES = 2;
    private static final int COUNT_BITS = 2;
    private static final int COUNT_SHIFT = Byte.SIZE - COUNT_BITS;

    private AdjacencyKeys() {}

    public static byte[] entry(long group, long neighbour, long edge) {
        byte[] key = new byte[bytesFor(group) + bytesFor(neighbour) + bytesFor(edge)];
        put(key, put(key, put(key, 0, group), neighbour), edge);
        return key;
    }

    private static int bytesFor(long number) {
        return Math.max(FEWEST_BYTES, (Long.SIZE - Long.numberOfLeadingZeros(number) + COUNT_BITS + 7) / Byte.SIZE);
    }

    private static int put(byte[] key, int at, long number) {
        int bytes = bytesFor(number);
        for (int i = 0; i < bytes; i++) {
            key[at + i] = (byte) (number >>> Byte.SIZE * (bytes - 1 - i));
        }
        key[at] |= (byte) (bytes - FEWEST_BYTES << COUNT_SHIFT);
        return at + bytes;
    }

    private static int after(byte[] key, int at) {
        return at + FEWEST_BYTES + ((key[at] & 0xFF) >>> COUNT_SHIFT);
    }

    private static long get(byte[] key, int at) {
        long number = (key[at] & (1 << COUNT_SHIFT) - 1) << Byte.SIZE | key[at + 1] & 0xFF;
        int more = (key[at] & 0xFF) >>> COUNT_SHIFT;
        // Not a loop, whose set-up would cost more than its few turns.
        number = more > 0 ? number << Byte.SIZE | key[at + 2] & 0xFF : number;
        number = more > 1 ? number << Byte.SIZE | key[at + 3] & 0xFF : number;
        return more > 2 ? number << Byte.SIZE | key[at + 4] & 0xFF : number;
    }

    public static long group(KeyCursor entry) {
        return get(entry.array(), entry.start());
    }

    public static long neighbour(KeyCursor entry) {
        return get(entry.array(), after(entry.array(), entry.start()));
    }

    public static long edge(KeyCursor entry) {
        return get(entry.array(), after(entry.array(), after(entry.array(), entry.start())));
    }

    /** Copies the next entries of one group to places from one to before another. Returns the first place left free. */
    static int copy(TreeCursor entries, long[] edges, long[] neighbours, int from, int to) {
        int free = from;
        for (; free < to && entries.next(); free++) {
            byte[] leaf = entries.array();
            int neighbour = after(leaf, entries.start());
            int edge = after(leaf, neighbour);
            neighbours[free] = getInLeaf(leaf, neighbour, edge);
            edges[free] = getInLeaf(leaf, edge, entries.end());
        }
        return free;
    }

    /** One load and no branch. It reads back from the number's end, which is safe since a node starts with a header. */
    private static long getInLeaf(byte[] leaf, int start, int end) {
        return Bytes.getLong(leaf, end - Long.BYTES) & (1L << Byte.SIZE * (end - start) - COUNT_BITS) - 1;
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
