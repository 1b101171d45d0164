package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The keys from one bound, inclusive, to another, exclusive. Leaves have no sibling links, which would make a split
 * copy more pages; the cursor descends again from the separator that ended the last leaf. The tree must not change
 * while a cursor is in use.
 */
public final class TreeCursor extends KeyCursor {
    private final PageReader pages;
    private final int root;
    private final byte[] from;
    private final byte[] to;
    private final boolean descending;

    private byte @Nullable [] resumeAt;

    /** Whether that is a separator, which no key of the next leaf is below. */
    private boolean atSeparator;

    /** The separator that ends the leaf, as a node and a cell of it; -1 if the tree ends there. */
    private byte[] fenceNode = Bytes.EMPTY;

    private int fence = -1;
    private int cell;
    private int cellsLeft;

    public TreeCursor(PageReader pages, int root, byte[] from, byte[] to, boolean descending) {
        this.pages = pages;
        this.root = root;
        this.from = from;
        this.to = to;
        this.descending = descending;
        this.resumeAt = descending ? to : from;
    }

    @Override
    public boolean next() {
        while (cellsLeft == 0) {
            if (resumeAt == null) {
                return false;
            }
            enterLeaf(resumeAt);
        }
        start = Node.keyStart(array, cell);
        end = start + Node.lengthAt(array, start);
        cell += descending ? -1 : 1;
        cellsLeft--;
        pages.countRecords(1);
        return true;
    }

    /** Only for an ascending cursor. */
    @Override
    public boolean skipTo(byte[] key) {
        if (cellsLeft > 0 && Node.compare(array, cell + cellsLeft - 1, key) >= 0) {
            int wanted = Node.belowFrom(array, key, cell);
            cellsLeft -= wanted - cell;
            cell = wanted;
        } else {
            cellsLeft = 0;
            if (resumeAt != null && Arrays.compareUnsigned(resumeAt, key) < 0) {
                resumeAt = Arrays.compareUnsigned(key, to) < 0 ? key : null;
                atSeparator = false;
            }
        }
        return next();
    }

    private void enterLeaf(byte[] bound) {
        fence = -1;
        byte[] node = pages.read(Layout.TREES, root);
        while (!Node.isLeaf(node)) {
            node = descend(node, descending ? Node.below(node, bound) : Node.atOrBelow(node, bound));
        }
        arrive(node, atSeparator && !descending ? 0 : Node.below(node, bound));
    }

    /** Takes new, ascending cursors of one tree to their first leaves side by side, which is quicker than one after another. */
    public static void startTogether(TreeCursor[] cursors) {
        byte[][] nodes = new byte[cursors.length][];
        byte[][] keys = new byte[cursors.length][];
        int[] places = new int[cursors.length];
        for (int i = 0; i < cursors.length; i++) {
            nodes[i] = cursors[i].pages.read(Layout.TREES, cursors[i].root);
            keys[i] = cursors[i].from;
        }
        for (boolean atLeaves = cursors.length == 0; !atLeaves; ) {
            atLeaves = Node.isLeaf(nodes[0]);
            cursors[0].cell = Node.searchAll(nodes, keys, !atLeaves, places);
            for (int i = 0; i < cursors.length; i++) {
                if (atLeaves) {
                    cursors[i].arrive(nodes[i], places[i]);
                } else {
                    nodes[i] = cursors[i].descend(nodes[i], places[i]);
                }
            }
        }
    }

    private byte[] descend(byte[] node, int child) {
        if (descending ? child > 0 : child < Node.count(node)) {
            fenceNode = node;
            fence = descending ? child - 1 : child;
        }
        pages.countRecords(1);
        return pages.read(Layout.TREES, Node.child(node, child));
    }

    /** @param below how many of the leaf's keys are below the bound that led to it */
    private void arrive(byte[] leaf, int below) {
        array = leaf;
        boolean goesOn;
        if (descending) {
            int first = Node.below(leaf, from);
            cell = below - 1;
            cellsLeft = Math.max(0, below - first);
            goesOn = first == 0 && fence >= 0 && Node.compare(fenceNode, fence, from) > 0;
        } else {
            // A leaf in the middle of the range is not searched, which would wait for memory at each step.
            goesOn = fence >= 0 && Node.compare(fenceNode, fence, to) < 0;
            cell = below;
            cellsLeft = (goesOn ? Node.count(leaf) : Node.belowFrom(leaf, to, cell)) - cell;
        }
        atSeparator = true;
        resumeAt = goesOn ? Node.key(fenceNode, fence) : null;
    }
}
