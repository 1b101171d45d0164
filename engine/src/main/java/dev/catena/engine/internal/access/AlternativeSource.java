package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.storage.internal.RefCursor;
import java.util.Comparator;
import java.util.List;

/** The elements for one side of an OR: none if a guard fails, and otherwise those of its shortest seek. */
final class AlternativeSource extends Source {
    private final Guards guards;
    private final List<Source> seeks;
    private double estimate = -1;

    AlternativeSource(PatternFacts facts, int slot, Guards guards, List<Source> seeks) {
        super(facts, guards.needs() | requiredBy(seeks), slot);
        this.guards = guards;
        this.seeks = seeks;
    }

    @Override
    RefCursor candidates() {
        if (!guards.mayHold()) {
            return Cursors.EMPTY;
        }
        Source shortest = seeks.size() == 1
                ? seeks.get(0)
                : seeks.stream().min(Comparator.comparingLong(Source::size)).orElse(null);
        return shortest == null
                ? ScanSource.scan(catalog.view(), kind, facts.labels(slot), memory)
                : shortest.candidates();
    }

    @Override
    public long size() {
        long fewest = guards.mayHold() ? UNUSABLE : 0;
        for (int i = 0; i < seeks.size() && fewest > 1; i++) {
            fewest = Math.min(fewest, seeks.get(i).size());
        }
        return fewest;
    }

    @Override
    public boolean isCostlyToSize() {
        return seeks.stream().anyMatch(Source::isCostlyToSize);
    }

    @Override
    public boolean startsSearch() {
        return seeks.stream().anyMatch(Source::startsSearch);
    }

    @Override
    public double estimate() {
        if (estimate < 0) {
            double population = catalog.population(kind, facts.labels(slot));
            boolean known = !guards.conditions().isEmpty() && guards.areKnown();
            estimate = known && catalog.relyingOn(() -> guards.mayHold() ? Integer.MAX_VALUE : 0) == 0
                    ? 0
                    : seeks.stream().mapToDouble(Source::estimate).min().orElse(population);
        }
        return estimate;
    }

    @Override
    public void release() {
        super.release();
        seeks.forEach(Source::release);
    }

    @Override
    public String operator() {
        return "Alternative";
    }

    @Override
    public String detail() {
        return seeks.isEmpty()
                ? slotName() + " if " + guards.conditions().get(0).text()
                : seeks.get(0).detail();
    }
}
