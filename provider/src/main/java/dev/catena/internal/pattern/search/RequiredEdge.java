package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import org.jspecify.annotations.Nullable;

/** An edge between two outer slots without which an inner pattern has no match. It can often be ruled out unread. */
final class RequiredEdge {
    private final Row row;
    private final int from;
    private final int to;
    private final NeighbourFilter ofFrom;
    private final NeighbourFilter ofTo;

    private RequiredEdge(Row row, Link link, int from, int to) {
        this.row = row;
        this.from = from;
        this.to = to;
        this.ofFrom = new NeighbourFilter(row, link.side(true), link.types);
        this.ofTo = new NeighbourFilter(row, link.side(false), link.types);
    }

    static @Nullable RequiredEdge of(Scope inner, Constraint.Exists exists) {
        for (Link link : inner.facts.links) {
            int from = outerSlot(link.from, exists);
            int to = outerSlot(link.to, exists);
            Row row = inner.catalog.row;
            if (link.repetition == null && isVertex(row, from) && isVertex(row, to)) {
                return new RequiredEdge(row, link, from, to);
            }
        }
        return null;
    }

    private static boolean isVertex(Row row, int slot) {
        return slot >= 0 && row.kind(slot) == Kind.VERTEX;
    }

    /** The outer slot that holds what a slot does, or -1. */
    private static int outerSlot(int slot, Constraint.Exists exists) {
        if (Slots.has(exists.needs(), slot)) {
            return slot;
        }
        for (Constraint constraint : exists.constraints()) {
            if (constraint instanceof Constraint.Same same && same.equal() && Slots.has(same.needs(), slot)) {
                int other = same.slot() == slot ? same.other() : same.slot();
                if (Slots.has(exists.needs(), other)) {
                    return other;
                }
            }
        }
        return -1;
    }

    boolean isSurelyMissing() {
        if (ofTo.isFilledFor(row.refs[to])) {
            return !ofTo.mayHave(row.refs[from]);
        } else if (ofFrom.answersFor(row.refs[from], 1)) {
            return !ofFrom.mayHave(row.refs[to]);
        }
        return ofTo.answersFor(row.refs[to], 1) && !ofTo.mayHave(row.refs[from]);
    }

    void release() {
        ofFrom.release();
        ofTo.release();
    }
}
