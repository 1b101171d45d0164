package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import org.jspecify.annotations.Nullable;

/** Estimates the keys in a range: exactly at its two edges, and by one sample for the subtrees between. */
public final class TreeEstimate {
    private TreeEstimate() {}

    /** A null bound is open. */
    public static long count(PageReader pages, int page, byte @Nullable [] from, byte @Nullable [] to) {
        byte[] node = pages.read(Layout.TREES, page);
        pages.countRecords(1);
        int high = to == null ? Node.count(node) : Node.below(node, to);
        if (Node.isLeaf(node)) {
            return Math.max(0, high - (from == null ? 0 : Node.below(node, from)));
        }
        int low = from == null ? 0 : Node.atOrBelow(node, from);
        if (low >= high) {
            return count(pages, Node.child(node, low), from, to);
        }
        long total = 0;
        if (from != null) {
            total += count(pages, Node.child(node, low++), from, null);
        }
        if (to != null) {
            total += count(pages, Node.child(node, high--), null, to);
        }
        return low > high
                ? total
                : total + (high - low + 1) * count(pages, Node.child(node, (low + high) / 2), null, null);
    }
}
