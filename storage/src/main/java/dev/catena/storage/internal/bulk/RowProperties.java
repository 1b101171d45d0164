package dev.catena.storage.internal.bulk;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.BlockReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** The properties of the element about to be loaded, as a patch. */
final class RowProperties {
    private final ByteWriter patch = new ByteWriter();

    /** By key, the number of its last entry, counted from one; zero for a key that the row lacks. */
    private int[] lastEntries = new int[0];

    private final IntArrayList keys = new IntArrayList();
    private boolean hasRepeats;
    private @Nullable Kind kind;

    void set(Kind of, int key, ByteWriter payload) {
        if (key == NameTable.UNKNOWN) {
            throw new IllegalArgumentException("A property needs an interned key");
        }
        requireKind(of);
        kind = of;
        lastEntries = IntArrays.grow(lastEntries, slot(key) + 1);
        hasRepeats |= lastEntries[slot(key)] != 0;
        keys.add(key);
        lastEntries[slot(key)] = keys.size();
        BlockReader.writeEntry(patch, key, payload.array(), payload.length(), false);
    }

    ByteWriter patch(Kind of) {
        requireKind(of);
        if (hasRepeats) {
            dropOverwritten();
        }
        return patch;
    }

    private void dropOverwritten() {
        BlockReader entries = new BlockReader().reset(patch.toArray());
        patch.truncate(0);
        keys.clear();
        for (int number = 1; entries.next(); number++) {
            if (lastEntries[slot(entries.key())] == number) {
                entries.copyEntry(patch);
                keys.add(entries.key());
                lastEntries[slot(entries.key())] = keys.size();
            }
        }
        hasRepeats = false;
    }

    private static int slot(int key) {
        return key - BlockReader.ID_KEY;
    }

    private void requireKind(Kind of) {
        if (kind != null && kind != of) {
            throw new IllegalStateException("Properties set for one kind of element cannot go to the other");
        }
    }

    void clear() {
        patch.truncate(0);
        for (int i = 0; i < keys.size(); i++) {
            lastEntries[slot(keys.getInt(i))] = 0;
        }
        keys.clear();
        hasRepeats = false;
        kind = null;
    }
}
