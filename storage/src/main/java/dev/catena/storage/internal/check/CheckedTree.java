package dev.catena.storage.internal.check;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.Node;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.value.KeyCodec;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A tree whose shape has been gone through: its pages are its own, its keys are in order within and across pages, and
 * its leaves are level. Then it is compared with the data from which it is derived: each entry that the data calls for
 * is looked up, and only if the tree has more than those is it scanned for strays.
 */
final class CheckedTree {
    private static final int MAX_DEPTH = 64;
    private static final byte[] END = {(byte) KeyCodec.AFTER_ALL};

    private final PageReader pages;
    private final Problems problems;
    private final SlotLedger slots;
    private final String name;
    private final int root;
    private boolean sound = true;
    private int leafDepth = -1;
    private long entries;
    private long expectedFound;

    CheckedTree(Inspection inspection, String name, int root) {
        this.pages = inspection.graph().pages;
        this.problems = inspection.problems();
        this.slots = inspection.slots();
        this.name = name;
        this.root = root;
        visit(root, 0, Bytes.EMPTY, END);
    }

    /** A search in a tree that is not sound might never end. */
    boolean isSound() {
        return sound;
    }

    private void visit(int page, int depth, byte[] from, byte[] to) {
        if (!slots.claim(Layout.TREES, page, () -> name)
                || !problems.attempt(() -> name + ", page " + page + ",", () -> checkNode(page, depth, from, to))) {
            sound = false;
        }
    }

    private void checkNode(int page, int depth, byte[] from, byte[] to) {
        byte[] node = pages.read(Layout.TREES, page);
        int count = Node.count(node);
        int bytes = Node.HEADER_BYTES;
        byte[] previous = from;
        for (int cell = 0; cell < count; cell++) {
            byte[] key = Node.key(node, cell);
            if (Arrays.compareUnsigned(key, previous) < (cell == 0 ? 0 : 1) || Arrays.compareUnsigned(key, to) >= 0) {
                misshapen(page, "has key " + cell + " out of order");
                return;
            }
            bytes += Node.bytesFor(node, key.length);
            previous = key;
        }
        if (bytes != Node.usedBytes(node)) {
            misshapen(page, "takes " + bytes + " bytes, but says " + Node.usedBytes(node));
        }
        if (Node.isLeaf(node)) {
            entries += count;
            leafDepth = leafDepth < 0 ? depth : leafDepth;
            if (depth != leafDepth) {
                misshapen(page, "is a leaf at depth " + depth + ", and others are at depth " + leafDepth);
            }
        } else if (depth == MAX_DEPTH) {
            misshapen(page, "lies deeper than any tree can");
        } else {
            for (int child = 0; child <= count; child++) {
                byte[] low = child == 0 ? from : Node.key(node, child - 1);
                visit(Node.child(node, child), depth + 1, low, child == count ? to : Node.key(node, child));
            }
        }
    }

    private void misshapen(int page, String how) {
        sound = false;
        problems.addBlocking(name + ", page " + page + ", " + how);
    }

    /** Call once for each entry that the data calls for. */
    void expect(byte[] entry, Supplier<String> what) {
        if (!sound) {
            return;
        }
        if (new TreeCursor(pages, root, entry, Arrays.copyOf(entry, entry.length + 1), false).next()) {
            expectedFound++;
        } else {
            problems.add(name + " lacks " + what.get());
        }
    }

    /** For an entry that is checked in another way. */
    void accountForOne() {
        expectedFound++;
    }

    /** @param stray describes an entry that the data does not call for, and gives null for any other */
    void reportStrays(Function<KeyCursor, @Nullable String> stray) {
        if (expectedFound != entries) {
            forEach(entry -> {
                String what = stray.apply(entry);
                if (what != null) {
                    problems.add(name + " wrongly has " + what);
                }
            });
        }
    }

    void forEach(Consumer<KeyCursor> check) {
        if (sound) {
            problems.attempt(() -> name, () -> {
                for (TreeCursor entry = new TreeCursor(pages, root, Bytes.EMPTY, END, false); entry.next(); ) {
                    KeyCursor current = entry;
                    problems.attempt(() -> "An entry of " + name, () -> check.accept(current));
                }
            });
        }
    }
}
