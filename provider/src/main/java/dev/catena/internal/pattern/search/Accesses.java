package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Repetition.Selection;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every way to fill the slots of a scope. Of two that cost the same, the earlier is nearer to the written order. */
final class Accesses {
    private final List<Access> all = new ArrayList<>();
    private final Catalog catalog;
    private final SlotFacts facts;
    private final List<Constraint> constraints;
    private final Goal goal;
    private final @Nullable TopOrder order;

    /** @param own the slots to fill */
    Accesses(Catalog catalog, SlotFacts facts, List<Constraint> constraints, long own, Goal goal) {
        this.catalog = catalog;
        this.facts = facts;
        this.constraints = constraints;
        this.goal = goal;
        this.order = catalog.planned && goal instanceof Goal.Top top ? new TopOrder(catalog, top) : null;
        long given = addGiven(own);
        if (catalog.planned && !(goal instanceof Goal.Rows || goal instanceof Goal.Top)) {
            all.addAll(new CountingAccesses(catalog, facts, own & ~given & ~goal.needs()).find());
        }
        for (Link link : facts.links) {
            if (link.repetition == null) {
                addHop(link);
            } else {
                addPath(link, link.repetition);
            }
        }
        for (long rest = own & ~given; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            addSources(Slots.first(rest));
        }
    }

    /** The accesses to choose from when some slots are filled: one if it is forced, and otherwise all that apply. */
    List<Access> applicable(long filled) {
        List<Access> applicable = new ArrayList<>(4);
        boolean connected = false;
        for (Access access : all) {
            if (access.applies(filled)) {
                if (access.isForced()) {
                    return List.of(access);
                }
                connected |= access instanceof LinkAccess;
                if (!(connected && access instanceof ScanSource scan && !scan.mayAnchor())) {
                    applicable.add(access);
                }
            }
        }
        return catalog.planned || applicable.isEmpty() ? applicable : applicable.subList(0, 1);
    }

    /** Whether an index serves a slot's conditions or its order. */
    boolean hasIndexFor(int slot) {
        for (Access wrapped : all) {
            Access access = wrapped.unwrapped();
            boolean indexed = access instanceof IndexedExpand
                    || access instanceof OrderedSource
                    || (access instanceof IndexSource source && !source.fallsBackToScan());
            if (indexed
                    && (access instanceof IndexedExpand expand
                            ? expand.link.slot == slot
                            : access.fills == Slots.of(slot))) {
                return true;
            }
        }
        return false;
    }

    void release() {
        all.forEach(Access::release);
    }

    /** Returns the slots that are filled before anything else, and so need no other access. */
    private long addGiven(long own) {
        long given = Slots.NONE;
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Listed listed) {
                all.add(0, withEnds(new ListedSource(catalog, listed), listed.slot()));
                given |= Slots.of(listed.slot());
            } else if (constraint instanceof Constraint.Bound bound && Slots.has(own, bound.slot())) {
                all.add(withEnds(GivenElement.of(catalog, bound), bound.slot()));
                given |= bound.element().needs() == Slots.NONE ? Slots.of(bound.slot()) : Slots.NONE;
            } else if (constraint instanceof Constraint.Same same
                    && catalog.planned
                    && same.equal()
                    && catalog.row.kind(same.slot()) == catalog.row.kind(same.other())) {
                all.add(withEnds(GivenElement.copy(catalog, same, same.slot(), same.other()), same.other()));
                all.add(withEnds(GivenElement.copy(catalog, same, same.other(), same.slot()), same.slot()));
            }
        }
        return given;
    }

    private Access withEnds(Access source, int slot) {
        Link link = facts.linkOf(slot);
        return link == null ? source : new EdgeEnds(catalog, source, link);
    }

    private void addHop(Link link) {
        all.add(new Between(catalog, link));
        addExpands(link, true);
        addExpands(link, false);
    }

    private void addExpands(Link link, boolean forward) {
        all.add(new Expand(catalog, facts, link, forward, goal));
        if (!catalog.planned || link.types.length != 1) {
            return;
        }
        for (IndexDefinition index : catalog.indexes) {
            if (index.perVertex() && index.owner() == link.types[0]) {
                IndexUse use = new IndexUse(catalog, index, facts.conditions(link.slot));
                if (isOrderedBy(use, link.slot)) {
                    all.add(new IndexedExpand(catalog, facts, link, forward, use, order));
                }
                if (use.strength() > 0) {
                    all.add(new IndexedExpand(catalog, facts, link, forward, use, null));
                }
            }
        }
    }

    private boolean isOrderedBy(IndexUse use, int slot) {
        return order != null && order.slot() == slot && use.ordersBy(order.key);
    }

    private void addPath(Link link, Repetition repetition) {
        boolean onlyEndsMatter = catalog.planned
                && (goal instanceof Goal.Distinct || goal instanceof Goal.DistinctCount)
                && repetition.minHops() <= 1
                && repetition.pathFilter() == null
                && !Slots.has(goal.needs(), link.slot)
                && facts.checks.stream().noneMatch(check -> Slots.has(check.needs, link.slot))
                && facts.links.stream().noneMatch(other -> Slots.has(other.filterNeeds, link.slot));
        all.add(new PathBetween(
                catalog, link, repetition, onlyEndsMatter ? Selection.ONE_SHORTEST : repetition.selection()));
        for (boolean forward : new boolean[] {true, false}) {
            if (onlyEndsMatter) {
                all.add(new Reach(catalog, facts, link, repetition, forward));
            } else if (repetition.selection() == Selection.ALL) {
                all.add(new PathExpand(catalog, facts, link, repetition, forward));
            }
        }
    }

    private void addSources(int slot) {
        Slot.Holds holds = catalog.row.slots.get(slot).holds();
        if (holds == Slot.Holds.PATH) {
            return;
        }
        boolean scanIsWorse = catalog.planned && addSeeks(slot);
        Link link = facts.linkOf(slot);
        // An edge of any type is better reached from its ends, unless the query itself starts with it.
        boolean worthScanning = link == null || (catalog.planned && (link.types.length > 0 || slot < link.from));
        if (!scanIsWorse && worthScanning) {
            all.add(withEnds(new ScanSource(catalog, facts, slot), slot));
        }
    }

    /** Returns whether one of them can always be used in place of a scan. */
    private boolean addSeeks(int slot) {
        boolean replacesScan = false;
        for (Check check : facts.checks) {
            if (check.constraint instanceof Constraint.Id id && id.slot() == slot && IdSource.serves(id)) {
                all.add(withEnds(new IdSource(catalog, id), slot));
                replacesScan |= id.operand().needs() == Slots.NONE;
            } else if (check instanceof ExistsCheck exists
                    && Slots.has(check.needs, slot)
                    && !exists.exists().negated()
                    && exists.exists().own() != Slots.NONE) {
                all.add(withEnds(new SemiJoinSource(catalog, facts, exists, slot), slot));
            }
        }
        return (!catalog.indexes.isEmpty() && addIndexSources(slot)) || replacesScan;
    }

    private boolean addIndexSources(int slot) {
        List<PropertyCheck> conditions = facts.conditions(slot);
        if (conditions.isEmpty() && (order == null || order.slot() != slot)) {
            return false;
        }
        Kind kind = catalog.row.kind(slot);
        List<int[]> labelSets = facts.labelSets(slot);
        List<IndexUse> narrowed = new ArrayList<>(1);
        for (IndexDefinition index : catalog.indexes) {
            if (index.kind() == kind && !index.perVertex()) {
                IndexUse use = new IndexUse(catalog, index, conditions);
                if (use.strength() > 0) {
                    narrowed.add(use);
                }
                if (order != null && isOrderedBy(use, slot)) {
                    addOrdered(use, labelSets, order);
                }
            }
        }
        boolean replacesScan = false;
        for (IndexCover cover : IndexCover.of(narrowed, labelSets)) {
            IndexSource source = new IndexSource(catalog, facts, slot, cover);
            all.add(withEnds(source, slot));
            replacesScan |= source.replacesScan();
        }
        return replacesScan;
    }

    private void addOrdered(IndexUse use, List<int[]> labelSets, TopOrder top) {
        for (IndexCover cover : IndexCover.of(List.of(use), labelSets)) {
            if (cover.scanned().length == 0) {
                all.add(withEnds(new OrderedSource(catalog, facts, cover, top), top.slot()));
            }
        }
    }
}
