package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.tree.KeyCursor;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Stored entries with a transaction's own put in and taken out. */
final class DiffCursor extends KeyCursor {
    private final KeyCursor stored;
    private final NavigableMap<byte[], Integer> own;
    private Map.@Nullable Entry<byte[], Integer> nextOwn;
    private boolean storedReady;

    DiffCursor(KeyCursor stored, NavigableMap<byte[], Integer> own) {
        this.stored = stored;
        this.own = own;
        this.nextOwn = own.firstEntry();
    }

    @Override
    public boolean next() {
        while (true) {
            storedReady = storedReady || stored.next();
            Map.Entry<byte[], Integer> change = nextOwn;
            int order = change == null ? -1 : storedReady ? stored.compareTo(change.getKey()) : 1;
            if (change == null || order < 0) {
                boolean found = storedReady;
                storedReady = false;
                show(stored.array(), stored.start(), stored.end());
                return found;
            }
            nextOwn = own.higherEntry(change.getKey());
            storedReady &= order != 0;
            if (change.getValue() > 0) {
                show(change.getKey(), 0, change.getKey().length);
                return true;
            }
        }
    }

    @Override
    public boolean skipTo(byte[] key) {
        if (nextOwn != null && Arrays.compareUnsigned(nextOwn.getKey(), key) < 0) {
            nextOwn = own.ceilingEntry(key);
        }
        storedReady = (storedReady && stored.compareTo(key) >= 0) || stored.skipTo(key);
        return next();
    }
}
