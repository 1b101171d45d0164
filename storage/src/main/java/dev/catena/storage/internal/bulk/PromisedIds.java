package dev.catena.storage.internal.bulk;

import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import java.util.Arrays;

/** The ids of edges that are still being sorted, in a scratch tree, so that a duplicate is refused at its own row. */
final class PromisedIds {
    private static final int MAX_PLAIN_BYTES = 48;

    private final PageWriter pages;
    private final TreeWriter trees;
    private final ValueCodec codec;
    private int root = -1;

    PromisedIds(PageWriter pages, ValueCodec codec) {
        this.pages = pages;
        this.trees = new TreeWriter(pages);
        this.codec = codec;
    }

    boolean contains(Object id) {
        if (root < 0) {
            return false;
        }
        byte[] key = key(id);
        return new TreeCursor(pages, root, key, Arrays.copyOf(key, key.length + 1), false).next();
    }

    void add(Object id) {
        if (root < 0) {
            root = trees.create();
        }
        trees.insert(root, key(id));
        pages.relieve();
    }

    void clear() {
        if (root >= 0) {
            trees.destroy(root);
            root = -1;
        }
    }

    private byte[] key(Object id) {
        Object canonical = Values.withoutZoneNames(id);
        if (canonical instanceof Long number) {
            return new ByteWriter(9).writeByte(0).writeLong(number).array();
        }
        byte[] plain = codec.encode(canonical);
        return plain.length <= MAX_PLAIN_BYTES ? plain : Bytes.digest(plain, 0, plain.length);
    }
}
