package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Slot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Changes trees. A tree's root stays on its page for life, so whoever names the tree need not be told of splits. */
public final class TreeWriter {
    private record Split(byte[] separator, int right) {}

    private final PageWriter pages;
    private final Slot nodes;

    /** Whether the last insertion or removal met its key in a leaf. */
    private boolean found;

    public TreeWriter(PageWriter pages) {
        this.pages = pages;
        this.nodes = new Slot(pages, Layout.TREES, pages.pageBytes());
    }

    /** Three cells always fit a page, so a split always succeeds. */
    public static int maxKeyBytes(int pageBytes) {
        return Math.min(255, (pageBytes - Node.HEADER_BYTES) / 3 - Node.CELL_OVERHEAD);
    }

    public int create() {
        return (int) nodes.allocate();
    }

    /** Frees a whole tree. It relieves the writer. */
    public void destroy(int page) {
        byte[] node = read(page).clone();
        for (int i = 0; !Node.isLeaf(node) && i <= Node.count(node); i++) {
            destroy(Node.child(node, i));
        }
        nodes.free(page);
        pages.relieve();
    }

    /** Does nothing, and returns false, if the key is there. */
    public boolean insert(int root, byte[] key) {
        Split split = insertBelow(root, key);
        if (split != null) {
            int left = create();
            byte[] node = write(root);
            System.arraycopy(node, 0, write(left), 0, node.length);
            Node.reset(node, false, left);
            Node.insert(node, 0, split.separator(), 0, split.separator().length, split.right());
        }
        return !found;
    }

    private @Nullable Split insertBelow(int page, byte[] key) {
        byte[] node = read(page);
        if (Node.isLeaf(node)) {
            // Copying it first streams it into the processor's cache; a search would wait for memory at every step.
            byte[] leaf = write(page);
            int cell = Node.placeFor(leaf, key);
            found = cell > 0 && Node.compare(leaf, cell - 1, key) == 0;
            return found ? null : put(page, cell, key, 0);
        }
        int place = Node.placeFor(node, key);
        Split split = insertBelow(Node.child(node, place), key);
        return split == null ? null : put(page, place, split.separator(), split.right());
    }

    private @Nullable Split put(int page, int cell, byte[] key, int child) {
        byte[] node = write(page);
        if (Node.usedBytes(node) + Node.bytesFor(node, key.length) <= node.length) {
            Node.insert(node, cell, key, 0, key.length, child);
            return null;
        }
        return split(node, cell, key, child);
    }

    private Split split(byte[] left, int cell, byte[] key, int child) {
        boolean leaf = Node.isLeaf(left);
        // Offsets are 16 bits, which the largest page plus a cell still fits.
        byte[] all = new byte[left.length + Node.bytesFor(left, key.length)];
        Node.reset(all, leaf, Node.child(left, 0));
        Node.append(all, left, 0, Node.count(left));
        Node.insert(all, cell, key, 0, key.length, child);
        int count = Node.count(all);
        // Keys that arrive in order would otherwise leave every page half empty.
        int middle = cellsWithin(all, cell == count - 1 ? left.length * 9 / 10 : left.length * 11 / 20);

        int right = create();
        Node.reset(left, leaf, Node.child(all, 0));
        Node.append(left, all, 0, middle);
        Node.reset(write(right), leaf, leaf ? 0 : Node.child(all, middle + 1));
        Node.append(write(right), all, leaf ? middle : middle + 1, count);
        byte[] separator = Node.key(all, middle);
        if (leaf) {
            separator = Arrays.copyOf(separator, Arrays.mismatch(Node.key(all, middle - 1), separator) + 1);
        }
        return new Split(separator, right);
    }

    /** How many cells go left: those within the target, and more if the rest would not fit a page. */
    private int cellsWithin(byte[] node, int targetBytes) {
        int bytes = Node.HEADER_BYTES;
        int cells = 0;
        while (true) {
            int next = bytes + Node.bytesFor(node, Node.lengthAt(node, Node.keyStart(node, cells)));
            if (next > targetBytes && Node.usedBytes(node) - bytes + Node.HEADER_BYTES <= pages.pageBytes()) {
                return cells;
            }
            bytes = next;
            cells++;
        }
    }

    /** Does nothing, and returns false, if the key is not there. */
    public boolean remove(int root, byte[] key) {
        removeBelow(root, key);
        for (byte[] node = read(root); !Node.isLeaf(node) && Node.count(node) == 0; node = read(root)) {
            int only = Node.child(node, 0);
            System.arraycopy(read(only), 0, write(root), 0, node.length);
            nodes.free(only);
        }
        return found;
    }

    /** Returns whether the node shrank to under a quarter. */
    private boolean removeBelow(int page, byte[] key) {
        byte[] node = read(page);
        int place = Node.atOrBelow(node, key);
        if (Node.isLeaf(node)) {
            found = place > 0 && Node.compare(node, place - 1, key) == 0;
            if (!found) {
                return false;
            }
            Node.remove(write(page), place - 1);
        } else if (!removeBelow(Node.child(node, place), key)) {
            return false;
        } else if (Node.count(node) > 0 && isEmpty(Node.child(node, place))) {
            dropEmpty(page, place);
        } else if (!(place > 0 && merge(page, place - 1)) && place < Node.count(node)) {
            merge(page, place);
        }
        return Node.usedBytes(read(page)) < node.length / 4;
    }

    private boolean isEmpty(int page) {
        byte[] node = read(page);
        return Node.count(node) == 0 && (Node.isLeaf(node) || isEmpty(Node.child(node, 0)));
    }

    /** A full neighbour has no room for a separator, so merging alone would leave such pages behind for good. */
    private void dropEmpty(int parent, int place) {
        byte[] node = write(parent);
        int page = Node.child(node, place);
        if (place == 0) {
            Node.setFirstChild(node, Node.child(node, 1));
        }
        Node.remove(node, Math.max(0, place - 1));
        while (!Node.isLeaf(read(page))) {
            int only = Node.child(read(page), 0);
            nodes.free(page);
            page = only;
        }
        nodes.free(page);
    }

    /** Joins the children on either side of a cell, if the result is not about to split again. */
    private boolean merge(int parent, int cell) {
        int leftPage = Node.child(read(parent), cell);
        int rightPage = Node.child(read(parent), cell + 1);
        byte[] left = read(leftPage);
        byte[] right = read(rightPage);
        byte[] separator = Node.key(read(parent), cell);
        boolean leaf = Node.isLeaf(left);
        int bytes = Node.usedBytes(left) + Node.usedBytes(right) - Node.HEADER_BYTES;
        bytes += leaf ? 0 : Node.bytesFor(left, separator.length);
        boolean oneIsEmpty = Node.count(left) == 0 || Node.count(right) == 0;
        if (bytes > (oneIsEmpty ? left.length : left.length * 3 / 4)) {
            return false;
        }
        left = write(leftPage);
        if (!leaf) {
            Node.insert(left, Node.count(left), separator, 0, separator.length, Node.child(right, 0));
        }
        Node.append(left, right, 0, Node.count(right));
        Node.remove(write(parent), cell);
        nodes.free(rightPage);
        return true;
    }

    private byte[] read(int page) {
        pages.countRecords(1);
        return pages.read(Layout.TREES, page);
    }

    private byte[] write(int page) {
        return pages.write(Layout.TREES, page);
    }
}
