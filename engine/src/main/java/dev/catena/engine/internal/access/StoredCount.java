package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.ValueFilter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands for all the vertices with a label, or all the edges of some types, by the count that the store keeps. */
final class StoredCount extends RowAccess {
    private final Kind kind;
    private final int[] labels;
    private final int timesMet;

    /** Checks that must be unable to fail, or the count would be too high. */
    private final List<LabelCheck> implied;

    private final String detail;
    private long pending;

    StoredCount(
            PatternFacts facts,
            long fills,
            Kind kind,
            int[] labels,
            int timesMet,
            List<LabelCheck> implied,
            String detail) {
        super(facts, Slots.NONE, fills);
        this.kind = kind;
        this.labels = labels;
        this.timesMet = timesMet;
        this.implied = implied;
        this.detail = detail;
    }

    @Override
    public boolean isForced() {
        return implied.isEmpty();
    }

    @Override
    public long size() {
        return implied.isEmpty() || implied.stream().allMatch(LabelCheck::cannotFail) ? 1 : UNUSABLE;
    }

    @Override
    public double estimate() {
        return size() == 1 ? 1 : catalog.population(kind, labels);
    }

    @Override
    public double recordsPerCandidate() {
        return 0;
    }

    @Override
    public boolean settles(Check check) {
        return (check.needs & fills) != Slots.NONE;
    }

    @Override
    public boolean counts() {
        return true;
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        pending = timesMet * Catalog.count(catalog.view(), kind, labels);
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        if (pending == 0) {
            return from;
        }
        out.factors()[from] = pending;
        pending = 0;
        return from + 1;
    }

    @Override
    public String operator() {
        return "StoredCount";
    }

    @Override
    public String detail() {
        return detail;
    }
}
