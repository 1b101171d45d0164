package dev.catena.internal.pattern.search;

import dev.catena.storage.internal.Kind;

/** Where only distinct results are wanted, goes on from each vertex once, however many ways lead to it. */
final class FirstVisits implements Node {
    private final Row row;
    private final int slot;
    private final Context context;
    private final Node inner;
    private final RefSet seen;
    private boolean isFirst;

    FirstVisits(Row row, int slot, Context context, Node inner) {
        this.row = row;
        this.seen = new RefSet(row.account());
        this.slot = slot;
        this.context = context;
        this.inner = inner;
    }

    private boolean visit() {
        if (!context.isUnchanged()) {
            context.capture();
            seen.reset(row.view().refLimit(Kind.VERTEX));
        }
        return seen.add(row.refs[slot]);
    }

    @Override
    public void open(long weight) {
        isFirst = visit();
        if (isFirst) {
            inner.open(weight);
        }
    }

    @Override
    public boolean next() {
        return isFirst && inner.next();
    }

    @Override
    public long total(Row unused) {
        return visit() ? inner.total(row) : 0;
    }

    @Override
    public void release() {
        seen.reset(0);
    }
}
