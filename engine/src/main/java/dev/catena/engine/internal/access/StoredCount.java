package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.storage.internal.Kind;
import java.util.List;

/** Stands for all the vertices with a label, or all the edges of some types, by the count that the store keeps. */
final class StoredCount extends CounterAccess {

    private final int timesMet;

    /** Checks that must be unable to fail, or the count would be too high. */
    private final List<LabelCheck> implied;

    private final String detail;

    StoredCount(
            PatternFacts facts,
            long fills,
            Kind kind,
            int[] labels,
            int timesMet,
            List<LabelCheck> implied,
            String detail) {
        super(facts, fills, kind, labels);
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
    long count() {
        return timesMet * Catalog.count(catalog.view(), kind, labels);
    }

    @Override
    public String detail() {
        return detail;
    }
}
