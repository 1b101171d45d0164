package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.ValueFilter;
import java.util.List;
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

    static long requiredBy(List<Source> sources) {
        return sources.stream().mapToLong(source -> source.requires).reduce(Slots.NONE, (one, other) -> one | other);
    }

    /** Whether it reads all that the search was given, and so can be used only before any slot is filled. */
    public boolean startsSearch() {
        return false;
    }

    @Override
    public boolean applies(long filled) {
        return super.applies(filled) && (!startsSearch() || filled == facts.given);
    }

    abstract RefCursor candidates();

    /** The same, where the row is one of those that it was opened on. */
    RefCursor candidatesOfInput() {
        return candidates();
    }

    /** For one that takes filters. */
    RefCursor candidates(ValueFilter filter) {
        return candidates();
    }

    @Override
    final void openRow(@Nullable ValueFilter filter) {
        cursor = filter == null ? candidatesOfInput() : candidates(filter);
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
