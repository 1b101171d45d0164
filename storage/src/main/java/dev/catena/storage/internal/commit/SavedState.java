package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Layout;
import java.util.Arrays;

/** What a checkpoint keeps besides pages: a varint count of roots and each as a varint, the names, and the schema. */
public final class SavedState {
    private SavedState() {}

    public static Snapshot empty() {
        return new Snapshot(0, Layout.initialRoots(), Schema.EMPTY);
    }

    public static byte[] write(Snapshot snapshot, Names names) {
        long[] roots = snapshot.roots();
        ByteWriter out = new ByteWriter().writeVarint(roots.length);
        for (long root : roots) {
            out.writeVarint(root);
        }
        names.writeAll(out);
        snapshot.schema().write(out);
        return out.toArray();
    }

    public static Snapshot read(byte[] state, long commit, Names into) {
        ByteReader in = new ByteReader(state);
        int stored = in.readCount();
        // Format 1 has fewer.
        long[] roots = new long[Math.max(stored, Layout.initialRoots().length)];
        Arrays.setAll(roots, i -> i < stored ? in.readVarint() : 0);
        into.read(in);
        return new Snapshot(commit, roots, Schema.read(in));
    }

    /** Format 1 has no stamp among its roots. */
    static boolean isOfFormatOne(byte[] state) {
        return new ByteReader(state).readCount() <= Layout.TIME;
    }
}
