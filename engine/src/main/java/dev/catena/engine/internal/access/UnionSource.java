package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import java.util.stream.Collectors;

/** The elements that any of some seeks finds, each once. It serves a disjunction whose every alternative has a seek. */
final class UnionSource extends Source {
    private final Check disjunction;
    private final List<Source> parts;

    UnionSource(PatternFacts facts, int slot, Check disjunction, List<Source> parts) {
        super(
                facts,
                parts.stream().mapToLong(part -> part.requires).reduce(Slots.NONE, (one, other) -> one | other),
                slot);
        this.disjunction = disjunction;
        this.parts = parts;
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
        return parts.stream().mapToLong(Source::size).sum();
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
