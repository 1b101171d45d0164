package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Ordered sets of labels, so that a vertex record holds any number in one token. An entry is a count and varints. */
public final class LabelSets extends Interner<IntArrayList> {
    LabelSets() {
        super("combinations of labels", 1 << 24);
    }

    public int intern(int[] labels) {
        int token = tokenOf(IntArrayList.wrap(labels));
        if (token != NameTable.UNKNOWN) {
            return token;
        }
        return request(IntArrayList.wrap(Arrays.stream(labels).distinct().toArray()));
    }

    /** Shared; not to be changed. */
    public int[] labels(int token) {
        return entry(token).elements();
    }

    public boolean anyHasTwoOf(int[] distinctLabels) {
        for (int token = 0; token < size(); token++) {
            if (Arrays.stream(distinctLabels).filter(entry(token)::contains).count() > 1) {
                return true;
            }
        }
        return false;
    }

    @Override
    void writeEntry(ByteWriter out, IntArrayList labels) {
        out.writeVarint(labels.size());
        labels.forEach(out::writeVarint);
    }

    @Override
    IntArrayList readEntry(ByteReader in) {
        int[] labels = new int[in.readCount()];
        Arrays.setAll(labels, i -> in.readCount());
        return IntArrayList.wrap(labels);
    }
}
