package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import java.util.stream.Collectors;

/** The elements that any of some seeks finds, each once. It serves a disjunction whose every alternative has a seek. */
final class UnionSource extends Source {
    private final Check disjunction;
    private final List<Source> parts;
    private final boolean costly;

    UnionSource(PatternFacts facts, int slot, Check disjunction, List<Source> parts) {
        super(facts, requiredBy(parts), slot);
        this.disjunction = disjunction;
        this.parts = parts;
        this.costly = parts.stream().anyMatch(Source::isCostlyToSize);
    }

    @Override
    RefCursor candidates() {
        return Cursors.union(
                parts.size(),
                part -> parts.get(part).candidates(),
                catalog.view().refLimit(kind),
                memory);
    }

    @Override
    public long size() {
        long sum = 0;
        for (int i = 0; i < parts.size() && sum != UNUSABLE; i++) {
            long size = parts.get(i).size();
            sum = size == UNUSABLE ? size : sum + size;
        }
        return sum;
    }

    @Override
    public boolean isCostlyToSize() {
        return costly;
    }

    @Override
    public boolean startsSearch() {
        return parts.stream().anyMatch(Source::startsSearch);
    }

    @Override
    public double estimate() {
        return parts.stream().mapToDouble(Source::estimate).sum();
    }

    @Override
    public double recordsToOpen() {
        return parts.stream().mapToDouble(Source::recordsToOpen).sum();
    }

    @Override
    public boolean accountsFor(Check check) {
        return check == disjunction || (check instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    public void release() {
        super.release();
        parts.forEach(Source::release);
    }

    @Override
    public String operator() {
        return "UnionSeek";
    }

    @Override
    public String detail() {
        return parts.stream().map(Source::detail).distinct().collect(Collectors.joining(" or "));
    }
}
