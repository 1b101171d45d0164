package dev.catena.storage.internal.tree;

import java.util.List;

/** Keys that are already in memory, and in the order wanted. */
public final class ListCursor extends KeyCursor {
    private final List<byte[]> keys;
    private int position;

    public ListCursor(List<byte[]> keys) {
        this.keys = keys;
    }

    @Override
    public boolean next() {
        if (position == keys.size()) {
            return false;
        }
        byte[] key = keys.get(position++);
        show(key, 0, key.length);
        return true;
    }
}
