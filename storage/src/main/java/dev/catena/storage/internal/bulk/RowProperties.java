package dev.catena.storage.internal.bulk;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.BlockReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The properties of the element about to be loaded, as a patch. */
final class RowProperties {
    private final ByteWriter patch = new ByteWriter();
    private final IntArrayList keys = new IntArrayList();
    private @Nullable Kind kind;

    void set(Kind of, int key, ByteWriter payload) {
        if (key == NameTable.UNKNOWN) {
            throw new IllegalArgumentException("A property needs an interned key");
        }
        patch(of);
        kind = of;
        if (keys.contains(key)) {
            BlockReader earlier = new BlockReader().reset(patch.toArray());
            for (patch.truncate(0); earlier.next(); ) {
                if (earlier.key() != key) {
                    earlier.copyEntry(patch);
                }
            }
        }
        keys.add(key);
        BlockReader.writeEntry(patch, key, payload.array(), payload.length(), false);
    }

    ByteWriter patch(Kind of) {
        if (kind != null && kind != of) {
            throw new IllegalStateException("Properties set for one kind of element cannot go to the other");
        }
        return patch;
    }

    void clear() {
        patch.truncate(0);
        keys.clear();
        kind = null;
    }
}
