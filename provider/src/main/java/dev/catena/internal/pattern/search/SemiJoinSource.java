package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Starts inside a semi-join, and comes out at the last of the outer slots that it reads. */
final class SemiJoinSource extends Source {
    /** The inner search is sized by running it, for at most this many candidates. */
    private static final long TRIAL_CANDIDATES = 256;

    private final ExistsCheck check;
    private final SlotFacts outer;
    private final LongArrayList found = new LongArrayList();
    private @Nullable Scope scope;
    private boolean foundAll;
    private long size;
    private long triedAt = -1;

    SemiJoinSource(Catalog catalog, SlotFacts outer, ExistsCheck check, int slot) {
        super(catalog, check.needs & ~Slots.of(slot), slot);
        this.check = check;
        this.outer = outer;
    }

    Scope scope() {
        if (scope == null) {
            scope = new Scope(
                    catalog,
                    check.exists().constraints(),
                    requires,
                    check.exists().own() | fills,
                    new Goal.Distinct(fills),
                    outer);
        }
        return scope;
    }

    @Override
    boolean isCostlyToSize() {
        return true;
    }

    @Override
    long size() {
        if (triedAt != row.stamp(requires)) {
            Scope inner = scope();
            found.clear();
            inner.openWithin(TRIAL_CANDIDATES);
            while (inner.next()) {
                found.add(row.refs[slot]);
            }
            foundAll = inner.candidatesMet() <= TRIAL_CANDIDATES;
            size = foundAll
                    ? found.size()
                    : Math.max(inner.candidatesMet(), (long) inner.estimate().records());
            triedAt = row.stamp(requires);
        }
        return size;
    }

    @Override
    RefCursor candidates() {
        if (foundAll && triedAt == row.stamp(requires)) {
            return Cursors.over(found.elements(), found.size());
        }
        Scope inner = scope();
        inner.open();
        return new RefCursor() {
            @Override
            public boolean next() {
                return inner.next();
            }

            @Override
            public long ref() {
                return row.refs[slot];
            }
        };
    }

    @Override
    double estimate() {
        return scope().estimate().records();
    }

    @Override
    boolean settles(Check other) {
        return other == check;
    }

    @Override
    void release() {
        super.release();
        if (scope != null) {
            scope.release();
        }
    }

    @Override
    String operator() {
        return "SemiJoinSeek";
    }

    @Override
    String detail() {
        return slotName() + " from " + catalog.text().of(check.constraint);
    }
}
