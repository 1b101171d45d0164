package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.Counters;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/** The elements of a write set that have one label or type. */
final class MemberOverlay implements Overlay {
    private final OverlaidElements view;
    private final Kind kind;
    private final int owner;
    private final LongOpenHashSet members = new LongOpenHashSet();

    MemberOverlay(OverlaidElements view, Kind kind, int owner) {
        this.view = view;
        this.kind = kind;
        this.owner = owner;
    }

    long[] sorted() {
        long[] refs = members.toLongArray();
        Arrays.sort(refs);
        return refs;
    }

    @Override
    public void update(Kind changed, long ref, int key, int sign) {
        if (changed == kind && key == Counters.WHOLE) {
            if (sign < 0) {
                members.remove(ref);
            } else if (view.hasOwner(kind, ref, owner)) {
                members.add(ref);
            }
        }
    }

    @Override
    public void adopt(Kind changed, long ref) {
        update(changed, ref, Counters.WHOLE, +1);
    }
}
