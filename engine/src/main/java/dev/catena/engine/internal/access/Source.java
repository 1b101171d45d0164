package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.ValueFilter;
import org.jspecify.annotations.Nullable;

/** An access that finds one slot's candidates without following an edge from the row: an anchor. */
abstract class Source extends RowAccess {
    final int slot;
    final Kind kind;
    private RefCursor cursor = Cursors.EMPTY;

    Source(PatternFacts facts, long requires, int slot) {
        super(facts, requires, Slots.of(slot));
        this.slot = slot;
        this.kind = facts.kind(slot);
    }

    abstract RefCursor candidates();

    /** For one that takes filters. */
    RefCursor candidates(ValueFilter filter) {
        return candidates();
    }

    @Override
    final void openRow(@Nullable ValueFilter filter) {
        cursor = filter == null ? candidates() : candidates(filter);
    }

    @Override
    final int readRow(Candidates out, int from, int to) {
        return cursor.read(out.refs(slot), from, to);
    }

    @Override
    public void release() {
        cursor = Cursors.EMPTY;
    }

    final String slotName() {
        return facts.name(slot);
    }
}
