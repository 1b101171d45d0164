package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Blobs;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.TreeWriter;
import java.util.Arrays;

/** Changes a ranked index in one commit. */
public final class IndexTreeWriter extends IndexTree {
    private final PageWriter pages;
    private final TreeWriter trees;

    public IndexTreeWriter(PageWriter pages, StoredGraph graph, TreeWriter trees, StoredIndex index) {
        super(graph, graph, index);
        this.pages = pages;
        this.trees = trees;
    }

    /** Adds (+1) or removes (-1) an element's entries, as its record now stands. Doing so twice changes nothing. */
    public void update(long ref, int sign) {
        IndexKind kind = IndexKinds.of(index.type());
        for (byte[] entry : elements.entries(ref)) {
            // The version of the root stands for that of the whole tree, for what readers have decoded.
            pages.write(Layout.TREES, root);
            if (sign > 0 ? trees.insert(root, entry) : trees.remove(root, entry)) {
                kind.changed(this, entry, sign);
            }
            pages.relieve();
        }
    }

    /** No bytes remove the cell. */
    public void put(byte[] key, byte[] bytes) {
        Cells former = cells(key, false);
        byte[] before = former.next() ? former.inTree() : Bytes.EMPTY;
        if (before.length > 0) {
            graph.blobs.free(before, before.length - Blobs.POINTER_BYTES);
        }
        byte[] after = bytes.length == 0
                ? Bytes.EMPTY
                : new ByteWriter()
                        .write(END_OF_ENTRIES)
                        .write(key)
                        .write(graph.blobs.write(bytes, 0, bytes.length))
                        .toArray();
        // A cell that keeps its length gets its slot back.
        if (!Arrays.equals(before, after)) {
            if (before.length > 0) {
                trees.remove(root, before);
            }
            if (after.length > 0) {
                trees.insert(root, after);
            }
        }
        pages.relieve();
    }

    public void removeCells(byte[] prefix) {
        for (Cells first = cells(prefix, false); first.next(); first = cells(prefix, false)) {
            put(first.key(), Bytes.EMPTY);
        }
    }

    /** For a tree that is about to be destroyed. */
    public void freeCells() {
        for (Cells all = cells(Bytes.EMPTY, false); all.next(); ) {
            graph.blobs.free(all.pointer(), 0);
        }
    }
}
