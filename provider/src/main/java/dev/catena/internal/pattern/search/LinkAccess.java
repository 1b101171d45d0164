package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Side;

/** An access that follows a link from one of its ends to the other, which it fills. */
abstract class LinkAccess extends Access {
    final Link link;
    final boolean forward;
    final int start;
    final int end;
    final Side side;
    private final SlotFacts facts;
    private double averageDegree = -1;

    LinkAccess(Catalog catalog, SlotFacts facts, Link link, boolean forward, long alsoRequires) {
        super(
                catalog,
                Slots.of(link.start(forward)) | link.filterNeeds | alsoRequires,
                Slots.of(link.slot) | Slots.of(link.end(forward)));
        this.facts = facts;
        this.link = link;
        this.forward = forward;
        this.start = link.start(forward);
        this.end = link.end(forward);
        this.side = link.side(forward);
    }

    /** An upper bound of the start vertex's degree. */
    final long expansionCost() {
        return row.view().expansionCost(row.refs[start], side, link.types);
    }

    final double averageDegree() {
        if (averageDegree < 0) {
            averageDegree = catalog.averageDegree(facts.labels(start), side, link.types);
        }
        return averageDegree;
    }

    @Override
    Check adapt(Check check) {
        return link.repetition == null && check instanceof LabelCheck label && label.slot == end
                ? label.reachedBy(side.opposite(), link.types)
                : check;
    }

    @Override
    int reaches() {
        return end;
    }

    @Override
    String detail() {
        return link.text(catalog, forward);
    }
}
