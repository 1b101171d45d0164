package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.graph.MemberCursor;

/** A stored set of elements, merged in ref order with the members that the write set had when the cursor opened. */
final class ScanCursor implements RefCursor {
    private static final long[] NO_REFS = {};

    private final OverlaidElements view;
    private final Kind kind;
    private final MemberCursor stored;
    private final long[] own;
    private final int horizon;
    private int position;
    private long nextStored = GraphView.NONE;
    private long ref = GraphView.NONE;
    private boolean exhausted;

    ScanCursor(OverlaidElements view, Kind kind, int set) {
        view.checkOpen();
        this.view = view;
        this.kind = kind;
        this.stored = new MemberCursor(view.stored.pages, kind, set, 0);
        Pending pending = set == MemberCursor.DENSE ? null : view.pending;
        this.horizon = pending == null ? 0 : pending.writes.table(kind).inOrder.size();
        this.own = pending == null || horizon == 0
                ? NO_REFS
                : pending.members(kind, set).sorted();
    }

    @Override
    public boolean next() {
        view.checkOpen();
        Pending pending = view.pending;
        if (pending == null) {
            boolean found = stored.next();
            ref = stored.ref();
            exhausted = !found;
            return found;
        }
        ChangeTable changes = pending.writes.table(kind);
        do {
            while (nextStored == GraphView.NONE && stored.next()) {
                nextStored = changes.touchedWithin(stored.ref(), horizon) ? GraphView.NONE : stored.ref();
            }
            if (position < own.length && (nextStored == GraphView.NONE || own[position] < nextStored)) {
                ref = own[position++];
                view.stored.pages.countRecords(1);
            } else if (nextStored != GraphView.NONE) {
                ref = nextStored;
                nextStored = GraphView.NONE;
            } else {
                exhausted = true;
                return false;
            }
        } while (view.removedByNow(kind, ref));
        return true;
    }

    @Override
    public int read(long[] refs, int from, int to) {
        view.checkOpen();
        if (view.pending != null) {
            return readMerged(view.pending.writes.table(kind), refs, from, to);
        }
        int free = stored.read(refs, from, to);
        ref = stored.ref();
        exhausted |= free < to;
        return free;
    }

    private int readMerged(ChangeTable changes, long[] refs, int from, int to) {
        int free = from;
        while (free < to && next()) {
            refs[free++] = ref;
            int first = free;
            int end = nextStored != GraphView.NONE
                    ? first
                    : stored.readRestOfWord(refs, first, to, position < own.length ? own[position] : Long.MAX_VALUE);
            for (int i = first; i < end; i++) {
                ref = refs[i];
                refs[free] = ref;
                free += changes.touchedWithin(ref, horizon) || view.removedByNow(kind, ref) ? 0 : 1;
            }
        }
        return free;
    }

    /** No element beyond this ref has been looked for. */
    long lastRefSeen() {
        return exhausted ? Long.MAX_VALUE : Math.max(ref, nextStored);
    }

    @Override
    public long ref() {
        return ref;
    }
}
