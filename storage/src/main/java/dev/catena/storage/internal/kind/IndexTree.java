package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.Elements;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.Blobs;
import dev.catena.storage.internal.tree.TreeCursor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored entries and cells of a ranked index. A cell is bytes under a key, of which none starts with another. In the
 * tree it is the byte 254, the key and a blob pointer.
 */
public class IndexTree {
    /** The key that follows every entry. */
    public static final byte[] END_OF_ENTRIES = {(byte) 254};

    public final IndexDefinition index;
    public final IndexedElements elements;
    final StoredGraph graph;
    final int root;

    public IndexTree(StoredGraph graph, Elements elements, StoredIndex stored) {
        this.graph = graph;
        this.index = stored.definition();
        this.root = stored.root();
        this.elements = new IndexedElements(elements, index);
    }

    /** The cells whose keys start alike, in order. */
    public final class Cells {
        private final TreeCursor tree;

        private Cells(byte[] prefix, boolean descending) {
            byte[] from = new ByteWriter(1 + prefix.length)
                    .write(END_OF_ENTRIES)
                    .write(prefix)
                    .toArray();
            this.tree = new TreeCursor(graph.pages, root, from, after(from), descending);
        }

        public boolean next() {
            return tree.next();
        }

        public byte[] key() {
            return Arrays.copyOfRange(tree.array(), tree.start() + 1, pointerAt());
        }

        /** Good until the next write. */
        public ByteReader bytes() {
            return graph.blobs.read(tree.array(), pointerAt(), new ByteReader());
        }

        public byte[] pointer() {
            return Arrays.copyOfRange(tree.array(), pointerAt(), tree.end());
        }

        byte[] inTree() {
            return tree.copy();
        }

        private int pointerAt() {
            return tree.end() - Blobs.POINTER_BYTES;
        }
    }

    /** The least key that is above all that start with a prefix. */
    public static byte[] after(byte[] prefix) {
        int length = prefix.length;
        while (prefix[length - 1] == (byte) 0xFF) {
            length--;
        }
        byte[] after = Arrays.copyOf(prefix, length);
        after[length - 1]++;
        return after;
    }

    public final Cells cells(byte[] prefix, boolean descending) {
        return new Cells(prefix, descending);
    }

    /** Null if there is none. The reader is good until the next write. */
    public final @Nullable ByteReader cell(byte[] key) {
        Cells one = cells(key, false);
        return one.next() ? one.bytes() : null;
    }

    public final TreeCursor entries(byte[] from, byte[] to) {
        return new TreeCursor(graph.pages, root, from, to, false);
    }

    public final List<String> keyNames() {
        return index.keys().stream().map(graph.names.keys()::name).toList();
    }

    /** For work that reads no page. Profiles show it, and checkpoints come before a log holds too much of it. */
    public final void countRecords(long count) {
        graph.pages.countRecords(count);
    }
}
