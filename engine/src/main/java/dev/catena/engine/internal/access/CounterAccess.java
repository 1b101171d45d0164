package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.ValueFilter;
import org.jspecify.annotations.Nullable;

/** Stands for many matches by one row, whose weight is a count that the store keeps. Its size is 1 while that count is exact. */
abstract class CounterAccess extends RowAccess {
    final Kind kind;
    final int[] labels;
    private long pending;

    CounterAccess(PatternFacts facts, long fills, Kind kind, int[] labels) {
        super(facts, Slots.NONE, fills);
        this.kind = kind;
        this.labels = labels;
    }

    abstract long count();

    @Override
    public final double estimate() {
        return size() == 1 ? 1 : catalog.population(kind, labels);
    }

    @Override
    public final double recordsPerCandidate() {
        return 0;
    }

    @Override
    public final boolean settles(Check check) {
        return (check.needs & fills) != Slots.NONE;
    }

    @Override
    public final boolean counts() {
        return true;
    }

    @Override
    final void openRow(@Nullable ValueFilter filter) {
        pending = count();
    }

    @Override
    final int readRow(Candidates out, int from, int to) {
        if (pending == 0) {
            return from;
        }
        out.factors()[from] = pending;
        pending = 0;
        return from + 1;
    }

    @Override
    public final String operator() {
        return "StoredCount";
    }
}
