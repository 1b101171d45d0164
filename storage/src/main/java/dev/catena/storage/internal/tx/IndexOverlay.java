package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.io.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The entries that the elements of a write set have in one index; in a per-vertex one, for both ends. */
final class IndexOverlay implements Overlay {
    private static final int BYTES_PER_ENTRY = 56;

    private final OverlaidElements view;
    private final IndexKeys keys;
    private final MemoryBudget.Account memory;

    /** Several values of one key may give the same entry, so each is counted. */
    private final TreeMap<byte[], Integer> entries = new TreeMap<>(Arrays::compareUnsigned);

    IndexOverlay(OverlaidElements view, IndexKeys keys, MemoryBudget.Account memory) {
        this.view = view;
        this.keys = keys;
        this.memory = memory;
    }

    /** A copy, which later writes leave alone. */
    List<byte[]> within(IndexKeys.Bounds bounds) {
        return Arrays.compareUnsigned(bounds.from(), bounds.to()) < 0
                ? new ArrayList<>(entries.subMap(bounds.from(), bounds.to()).keySet())
                : new ArrayList<>();
    }

    @Override
    public void update(Kind kind, long ref, int key, int sign) {
        IndexDefinition index = keys.index();
        if (kind != index.kind() || (key != Counters.WHOLE && !index.keys().contains(key))) {
            return;
        }
        if (index.perVertex()) {
            write(ref, IndexKeys.head(view.end(ref, Side.OUT), Side.OUT), sign);
            write(ref, IndexKeys.head(view.end(ref, Side.IN), Side.IN), sign);
        } else {
            write(ref, Bytes.EMPTY, sign);
        }
    }

    @Override
    public void updateValue(long vertex, int key, byte @Nullable [] value, int sign) {
        if (value != null
                && keys.index().kind() == Kind.VERTEX
                && keys.index().keys().contains(key)) {
            count(keys.entriesOfValue(view, vertex, key, value), sign);
        }
    }

    private void write(long ref, byte[] head, int sign) {
        count(keys.entries(view, ref, head), sign);
    }

    private void count(List<byte[]> changed, int sign) {
        for (byte[] entry : changed) {
            int distinct = entries.size();
            entries.compute(entry, (same, before) -> {
                int after = (before == null ? 0 : before) + sign;
                return after > 0 ? after : null;
            });
            memory.charge((long) (entries.size() - distinct) * (BYTES_PER_ENTRY + entry.length));
        }
    }

    @Override
    public void adopt(Kind kind, long ref) {
        update(kind, ref, Counters.WHOLE, +1);
    }
}
