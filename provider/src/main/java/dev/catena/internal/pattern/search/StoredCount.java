package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import java.util.List;

/** Stands for all the vertices with a label, or all the edges of some types, by the count that the store keeps. */
final class StoredCount extends Access {
    private final Kind kind;
    private final int[] labels;
    private final int timesMet;

    /** Checks that must be unable to fail, or the count would be too high. */
    private final List<LabelCheck> implied;

    private final String detail;
    private boolean pending;

    StoredCount(
            Catalog catalog,
            long fills,
            Kind kind,
            int[] labels,
            int timesMet,
            List<LabelCheck> implied,
            String detail) {
        super(catalog, Slots.NONE, fills);
        this.kind = kind;
        this.labels = labels;
        this.timesMet = timesMet;
        this.implied = implied;
        this.detail = detail;
    }

    @Override
    boolean isForced() {
        return implied.isEmpty();
    }

    @Override
    long size() {
        return implied.stream().allMatch(LabelCheck::cannotFail) ? 1 : UNUSABLE;
    }

    @Override
    double estimate() {
        return size() == 1 ? 1 : catalog.population(kind, labels);
    }

    @Override
    double recordsPerCandidate() {
        return 0;
    }

    @Override
    boolean settles(Check check) {
        return (check.needs & fills) != Slots.NONE;
    }

    @Override
    void open(long filled) {
        weight = timesMet * Catalog.count(row.view(), kind, labels);
        pending = weight > 0;
    }

    @Override
    boolean next() {
        boolean found = pending;
        pending = false;
        return found;
    }

    @Override
    void release() {
        pending = false;
    }

    @Override
    String operator() {
        return "StoredCount";
    }

    @Override
    String detail() {
        return detail;
    }
}
