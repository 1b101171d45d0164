package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;

/** Finds the parts of a pattern that matter only by their number, which the store already knows. */
final class CountingAccesses {
    private final Catalog catalog;
    private final SlotFacts facts;
    private final List<Access> found = new ArrayList<>(1);

    /** Slots that nothing reads, apart from label checks, edge uniqueness and the links that they belong to. */
    private final long unread;

    /** @param unwanted the slots that the consumer does not read */
    CountingAccesses(Catalog catalog, SlotFacts facts, long unwanted) {
        this.catalog = catalog;
        this.facts = facts;
        long read = Slots.NONE;
        for (Check check : facts.checks) {
            if (!(check instanceof LabelCheck || check.constraint instanceof Constraint.DistinctEdges)) {
                read |= check.needs;
            }
        }
        for (Link link : facts.links) {
            read |= link.filterNeeds | (link.repetition == null ? Slots.NONE : link.slots);
        }
        this.unread = unwanted & ~read;
    }

    List<Access> find() {
        long linked = Slots.NONE;
        for (Link link : facts.links) {
            linked |= link.slots;
            if (Slots.has(unread, link.slot) && link.from != link.to) {
                addHop(link);
            }
        }
        for (long rest = unread & ~linked; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            addLone(Slots.first(rest));
        }
        return found;
    }

    private void addHop(Link link) {
        long rivals = rivals(link.slot);
        for (long rest = rivals; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            if (catalog.row.holdsPath(Slots.first(rest))) {
                return;
            }
        }
        if (rivals == Slots.NONE && isLeaf(link.from) && isLeaf(link.to) && !link.meetsLoopsOnce()) {
            List<LabelCheck> implied = new ArrayList<>();
            labelChecks(link.from).forEach(label -> implied.add(label.reachedBy(link.side(true), link.types)));
            labelChecks(link.to).forEach(label -> implied.add(label.reachedBy(link.side(false), link.types)));
            int timesMet = link.side(true) == Side.BOTH ? 2 : 1;
            found.add(new StoredCount(
                    catalog, link.slots, Kind.EDGE, link.types, timesMet, implied, link.text(catalog, true)));
        }
        if (isLeaf(link.to)) {
            found.add(new Degree(catalog, facts, link, true, labelChecks(link.to), rivals));
        }
        if (isLeaf(link.from)) {
            found.add(new Degree(catalog, facts, link, false, labelChecks(link.from), rivals));
        }
    }

    private void addLone(int slot) {
        List<LabelCheck> implied = labelChecks(slot);
        LabelCheck counted = facts.labelCheck(slot);
        implied.remove(counted);
        int[] labels = facts.labels(slot);
        boolean isEdge = catalog.row.slots.get(slot).holds() == Slot.Holds.EDGE;
        // A vertex may have two of several labels, and would be counted twice.
        if (rivals(slot) == Slots.NONE && (isEdge || labels.length <= 1)) {
            String text =
                    counted == null ? catalog.text().name(slot) : catalog.text().of(counted.constraint);
            found.add(new StoredCount(catalog, Slots.of(slot), catalog.row.kind(slot), labels, 1, implied, text));
        }
    }

    private boolean isLeaf(int vertex) {
        int links = 0;
        for (Link link : facts.links) {
            links += Slots.has(link.slots, vertex) ? 1 : 0;
        }
        return links == 1 && Slots.has(unread, vertex);
    }

    /** The slots that may not share an edge with this one. */
    private long rivals(int edge) {
        long rivals = Slots.NONE;
        for (Check check : facts.checks) {
            if (check.constraint instanceof Constraint.DistinctEdges && Slots.has(check.needs, edge)) {
                rivals |= check.needs;
            }
        }
        return rivals & ~Slots.of(edge);
    }

    private List<LabelCheck> labelChecks(int slot) {
        List<LabelCheck> checks = new ArrayList<>(1);
        for (Check check : facts.checks) {
            if (check instanceof LabelCheck label && label.slot == slot) {
                checks.add(label);
            }
        }
        return checks;
    }
}
