package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.record.Layout;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transaction's changes to one kind of element. */
final class ChangeTable {
    final List<Change> inOrder = new ArrayList<>();

    /** New elements by canonical supplied id. An entry may have been removed since. */
    final Map<Object, Change> bySuppliedId = new HashMap<>(0);

    long refLimit;
    boolean anyRemoved;

    /** Null while there is no change. */
    @Nullable
    RefFilter touched;

    private final Long2ObjectOpenHashMap<Change> byRef = new Long2ObjectOpenHashMap<>(2);

    @Nullable
    Change get(long ref) {
        return touched == null || !touched.mayHave(ref) ? null : byRef.get(ref);
    }

    Change add(long handle, boolean created) {
        Change change = new Change(handle, created, inOrder.size());
        touched = touched != null ? touched : new RefFilter();
        touched.add(change.ref());
        byRef.put(Layout.refOf(handle), change);
        inOrder.add(change);
        refLimit = Math.max(refLimit, change.ref() + 1);
        return change;
    }

    boolean isRemoved(long ref) {
        Change change = anyRemoved ? get(ref) : null;
        return change != null && !change.live();
    }

    /** Whether the element was created once so many had been touched. */
    boolean createdAfter(long ref, int changes) {
        Change change = inOrder.size() > changes ? get(ref) : null;
        return change != null && change.created && change.sequence >= changes;
    }

    /** Whether the element was among the first so many to be touched. */
    boolean touchedWithin(long ref, int changes) {
        Change change = changes > 0 ? get(ref) : null;
        return change != null && change.sequence < changes;
    }
}
