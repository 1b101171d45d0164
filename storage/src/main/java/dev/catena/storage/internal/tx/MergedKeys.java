package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.tree.KeyCursor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongPredicate;

/** Stored keys merged with a transaction's own, in order. */
final class MergedKeys extends KeyCursor {
    private final KeyCursor stored;
    private final LongPredicate superseded;
    private final List<byte[]> own;
    private final boolean descending;
    private int position;
    private boolean storedReady;

    /**
     * @param superseded tells by its last ref whether a stored key is replaced by one of the transaction's
     * @param own in ascending order; the cursor takes the list over
     */
    MergedKeys(KeyCursor stored, LongPredicate superseded, List<byte[]> own, boolean descending) {
        this.stored = stored;
        this.superseded = superseded;
        this.own = own;
        this.descending = descending;
        if (descending) {
            Collections.reverse(own);
        }
    }

    @Override
    public boolean next() {
        while (!storedReady && stored.next()) {
            storedReady = !superseded.test(stored.lastRef());
        }
        if (position < own.size()) {
            byte[] key = own.get(position);
            if (!storedReady
                    || descending
                            == Arrays.compareUnsigned(key, 0, key.length, stored.array(), stored.start(), stored.end())
                                    > 0) {
                position++;
                show(key, 0, key.length);
                return true;
            }
        }
        if (!storedReady) {
            return false;
        }
        storedReady = false;
        show(stored.array(), stored.start(), stored.end());
        return true;
    }
}
