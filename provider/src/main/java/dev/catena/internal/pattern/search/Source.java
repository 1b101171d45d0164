package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;

/** An access that finds one slot's candidates without following an edge from the row: an anchor. */
abstract class Source extends Access {
    final int slot;
    final Kind kind;
    private RefCursor cursor = Cursors.EMPTY;

    Source(Catalog catalog, long requires, int slot) {
        super(catalog, requires, Slots.of(slot));
        this.slot = slot;
        this.kind = row.kind(slot);
    }

    abstract RefCursor candidates();

    @Override
    final void open(long filled) {
        read(candidates());
    }

    final void read(RefCursor candidates) {
        cursor = candidates;
    }

    @Override
    final boolean next() {
        return cursor.next() && row.fill(slot, cursor.ref());
    }

    @Override
    void release() {
        cursor = Cursors.EMPTY;
    }

    final String slotName() {
        return catalog.text().name(slot);
    }
}
