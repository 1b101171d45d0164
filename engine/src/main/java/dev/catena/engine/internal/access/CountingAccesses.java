package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;

/** Finds the parts of a pattern that matter only by their number, which the store already knows. */
final class CountingAccesses {
    private final Catalog catalog;
    private final PatternFacts facts;
    private final List<Access> found = new ArrayList<>(1);

    /** Slots that nothing reads, apart from label checks, edge uniqueness and the links that they belong to. */
    private final long unread;

    private final long unwanted;

    /** @param unwanted the slots that the consumer does not read */
    CountingAccesses(PatternFacts facts, long unwanted) {
        this.catalog = facts.catalog;
        this.facts = facts;
        long read = Slots.NONE;
        for (Check check : facts.checks) {
            if (!(check instanceof LabelCheck || check.condition instanceof Expression.Disjoint)) {
                read |= check.needs;
            }
        }
        for (ResolvedLink link : facts.links) {
            read |= link.filterNeeds | (link.repetition == null ? Slots.NONE : link.slots);
        }
        this.unread = unwanted & ~read;
        this.unwanted = unwanted;
    }

    List<Access> find() {
        long linked = Slots.NONE;
        for (ResolvedLink link : facts.links) {
            linked |= link.slots;
            if (Slots.has(unread, link.slot) && link.from != link.to) {
                addHop(link);
            }
        }
        for (long rest = unread & ~linked; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            addLone(Slots.first(rest));
        }
        if (facts.links.isEmpty()) {
            Slots.stream(unwanted & ~unread).forEach(this::addWithKey);
        }
        return found;
    }

    private void addWithKey(int slot) {
        int[] labels = facts.labels(slot);
        List<Check> others = facts.checks.stream()
                .filter(check -> Slots.has(check.needs, slot) && check != facts.labelCheck(slot))
                .toList();
        if (labels.length == 1
                && labels[0] != NameTable.UNKNOWN
                && others.size() == 1
                && others.get(0).condition instanceof Expression.Not) {
            PatternFacts.seekables(others, slot, Seekable.Subject.PROPERTY).stream()
                    .filter(presence -> presence.key != NameTable.UNKNOWN)
                    .forEach(presence -> found.add(new KeyCount(facts, labels[0], presence)));
        }
    }

    private void addHop(ResolvedLink link) {
        long rivals = rivals(link.slot);
        for (long rest = rivals; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            if (facts.holdsPath(Slots.first(rest))) {
                return;
            }
        }
        if (rivals == Slots.NONE && isLeaf(link.from) && isLeaf(link.to) && !link.meetsLoopsOnce()) {
            List<LabelCheck> implied = new ArrayList<>();
            facts.labelChecks(link.from).forEach(label -> implied.add(label.reachedBy(link.side(true), link.types)));
            facts.labelChecks(link.to).forEach(label -> implied.add(label.reachedBy(link.side(false), link.types)));
            int timesMet = link.side(true) == Side.BOTH ? 2 : 1;
            found.add(new StoredCount(facts, link.slots, Kind.EDGE, link.types, timesMet, implied, link.text(true)));
        }
        if (isLeaf(link.to)) {
            found.add(new Degree(facts, link, true, facts.labelChecks(link.to), rivals));
        }
        if (isLeaf(link.from)) {
            found.add(new Degree(facts, link, false, facts.labelChecks(link.from), rivals));
        }
    }

    private void addLone(int slot) {
        List<LabelCheck> implied = new ArrayList<>(facts.labelChecks(slot));
        LabelCheck counted = facts.labelCheck(slot);
        implied.remove(counted);
        int[] labels = facts.labels(slot);
        boolean isEdge = facts.kind(slot) == Kind.EDGE;
        // A vertex may have two of several labels, and would be counted twice.
        if (rivals(slot) == Slots.NONE && (isEdge || labels.length <= 1)) {
            String text = counted == null ? facts.name(slot) : catalog.text().of(counted.condition);
            found.add(new StoredCount(facts, Slots.of(slot), facts.kind(slot), labels, 1, implied, text));
        }
    }

    private boolean isLeaf(int vertex) {
        int links = 0;
        for (ResolvedLink link : facts.links) {
            links += Slots.has(link.slots, vertex) ? 1 : 0;
        }
        return links == 1 && Slots.has(unread, vertex);
    }

    /** The slots that may not share an edge with this one. */
    private long rivals(int edge) {
        long rivals = Slots.NONE;
        for (Check check : facts.checks) {
            if (check.condition instanceof Expression.Disjoint && Slots.has(check.needs, edge)) {
                rivals |= check.needs;
            }
        }
        return rivals & ~Slots.of(edge);
    }
}
