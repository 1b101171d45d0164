package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.index.TopOrder;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every way to fill a pattern's slots. Of two that cost the same, the earlier is nearer to the written order. */
public final class Accesses {
    private final List<Access> all = new ArrayList<>();
    private final PatternFacts facts;
    private final Catalog catalog;
    private final Goal goal;
    private final long needs;
    private final @Nullable TopOrder order;

    /** @param needs the slots that the consumer reads */
    public Accesses(PatternFacts facts, Goal goal, long needs) {
        this.facts = facts;
        this.catalog = facts.catalog;
        this.goal = goal;
        this.needs = needs;
        Goal.Top top = catalog.planned && !goal.tops().isEmpty() ? goal.tops().get(0) : null;
        this.order = top != null && top.nearness() == null ? new TopOrder(facts, goal.tops()) : null;
        long open = facts.all & ~facts.given & ~addGiven(facts.all & ~facts.given);
        if (catalog.planned && goal.repeats() != Goal.Repeats.LISTED) {
            all.addAll(new CountingAccesses(facts, open & ~needs).find());
        }
        for (ResolvedLink link : facts.links) {
            if (link.repetition == null) {
                all.add(new Between(facts, link));
                addExpands(link, true);
                addExpands(link, false);
            } else {
                boolean mayDropRepeats = goal.repeats() == Goal.Repeats.IGNORED && !Slots.has(needs, link.slot);
                all.addAll(PathAccesses.of(facts, link, link.repetition, mayDropRepeats));
            }
        }
        Slots.stream(open).filter(slot -> !facts.holdsPath(slot)).forEach(this::addSources);
        for (Goal.Top each : top == null ? List.<Goal.Top>of() : goal.tops()) {
            if (each.nearness() != null && Slots.has(open, facts.slotOf(each.element()))) {
                NearestSource.among(facts, each, each.nearness()).forEach(source -> all.add(withEnds(source)));
            }
        }
    }

    /** The accesses to choose from for filling some slots: one if it is forced, and otherwise all that apply. */
    public List<Access> applicable(long filled, long among) {
        List<Access> applicable = new ArrayList<>(4);
        boolean connected = false;
        for (Access access : all) {
            if (access.applies(filled) && Slots.hasAll(among, access.fills)) {
                if (access.isForced()) {
                    return List.of(access);
                }
                connected |= access.follows != null;
                if (!(connected
                        && (access.unwrapped() instanceof HashJoin
                                || access.unwrapped() instanceof CohortSource
                                || (access instanceof ScanSource scan && !scan.mayAnchor())))) {
                    applicable.add(access);
                }
            }
        }
        return catalog.planned || applicable.isEmpty() ? applicable : applicable.subList(0, 1);
    }

    /** Whether an index serves a slot's conditions or its order. */
    public boolean hasIndexFor(int slot) {
        return all.stream()
                .map(Access::unwrapped)
                .anyMatch(access -> access instanceof IndexedExpand expand
                        ? expand.link.slot == slot
                        : access.fills == Slots.of(slot)
                                && (access instanceof OrderedSource
                                        || access instanceof UnionSource
                                        || (access instanceof IndexSource source
                                                && source.narrows()
                                                && !source.fallsBackToScan())));
    }

    /** Whether an index may give the order, in which case matches must not be held back. */
    public boolean hasOrder() {
        return catalog.planned && !goal.tops().isEmpty();
    }

    public void release() {
        for (int i = 0; i < all.size(); i++) {
            all.get(i).release();
        }
    }

    /** Returns the slots that are filled before anything else, and so need no other access. */
    private long addGiven(long own) {
        long given = Slots.NONE;
        for (int slot : Slots.stream(own).toArray()) {
            Expression ids = facts.pattern.slots().get(slot).ids();
            if (ids != null) {
                all.add(0, withEnds(new ListedSource(facts, slot, ids)));
                given |= Slots.of(slot);
                continue;
            }
            for (Seekable equality : PatternFacts.seekables(facts.checks, slot, Seekable.Subject.ELEMENT)) {
                if (equality.comparison == Comparison.EQUAL
                        && equality.narrows()
                        && (catalog.planned || equality.operand.needs == Slots.NONE)) {
                    all.add(withEnds(new GivenElements(facts, equality)));
                    given |= equality.operand.needs == Slots.NONE ? Slots.of(slot) : Slots.NONE;
                }
            }
        }
        return given;
    }

    private Access withEnds(Source source) {
        return withEnds(source, source.slot);
    }

    private Access withEnds(Access source, int slot) {
        ResolvedLink link = facts.linkOf(slot);
        return link == null ? source : new EdgeEnds(facts, source, link);
    }

    private void addExpands(ResolvedLink link, boolean forward) {
        all.add(new Expand(facts, link, forward));
        if (catalog.planned && link.types.length != 1 && link.from != link.to) {
            LabelConditions conditions = new LabelConditions(facts, link.slot);
            boolean represents = mayBeRepresented(conditions, link.slot) && isLeaf(link.end(forward));
            if (represents || conditions.areTelling()) {
                all.add(new GroupExpand(facts, link, forward, conditions, represents));
            }
        }
        if (!catalog.planned || link.types.length != 1) {
            return;
        }
        for (IndexDefinition index : catalog.indexes) {
            if (index.perVertex() && index.owner() == link.types[0]) {
                IndexUse use = new IndexUse(catalog, index, facts.conditions(link.slot));
                if (isOrderedBy(use, link.slot)) {
                    all.add(new IndexedExpand(facts, link, forward, use, order));
                }
                if (use.strength() > 0) {
                    all.add(new IndexedExpand(facts, link, forward, use, null));
                }
                for (Check check : catalog.uses(Optimisation.INDEX_UNION) ? facts.checks : List.<Check>of()) {
                    List<IndexUse> sides = Alternatives.checksOf(facts, check, link.slot).stream()
                            .map(checks -> new IndexUse(
                                    catalog,
                                    index,
                                    PatternFacts.seekables(checks, link.slot, Seekable.Subject.PROPERTY)))
                            .toList();
                    if (!sides.isEmpty() && sides.stream().allMatch(side -> side.strength() > 0)) {
                        all.add(new IndexedExpand(facts, link, forward, sides, check));
                    }
                }
            }
        }
    }

    /** Whether one element may stand for all that have its labels or its type. */
    private boolean mayBeRepresented(LabelConditions conditions, int slot) {
        return goal.repeats() != Goal.Repeats.LISTED
                && (!Slots.has(needs, slot) || goal.byLabels().contains(facts.variable(slot)))
                && facts.checks.stream()
                        .allMatch(check -> !Slots.has(check.needs, slot) || conditions.checks.contains(check))
                && facts.links.stream()
                        .noneMatch(link -> Slots.has(link.filterNeeds, slot) || link.from == slot || link.to == slot);
    }

    private boolean isLeaf(int vertex) {
        return !Slots.has(needs | facts.given, vertex) && facts.isLeaf(vertex);
    }

    private void addCohorts(int slot) {
        LabelConditions conditions = new LabelConditions(facts, slot);
        ResolvedLink link = facts.linkOf(slot);
        if (mayBeRepresented(conditions, slot)
                && (link == null
                        || (link.link.side() != Side.BOTH
                                && link.from != link.to
                                && isLeaf(link.from)
                                && isLeaf(link.to)))) {
            all.add(new CohortSource(facts, slot, conditions, true));
        }
        if (conditions.areTelling()) {
            all.add(withEnds(new CohortSource(facts, slot, conditions, false), slot));
        }
    }

    private boolean isOrderedBy(IndexUse use, int slot) {
        return order != null && order.slot == slot && order.isGivenBy(use);
    }

    private void addSources(int slot) {
        boolean scanIsWorse = false;
        if (catalog.planned) {
            Seeks seeks = new Seeks(facts, slot, order, goal.distinctKey());
            seeks.found.forEach(source -> all.add(withEnds(source)));
            scanIsWorse = seeks.replaceScan;
        }
        ResolvedLink link = facts.linkOf(slot);
        // An edge of any type is better reached from its ends, unless the query itself starts with it.
        boolean worthScanning = link == null || (catalog.planned && (link.types.length > 0 || slot < link.from));
        if (!scanIsWorse && worthScanning) {
            all.add(withEnds(new ScanSource(facts, slot)));
        }
        if (!scanIsWorse && catalog.planned) {
            addCohorts(slot);
        }
    }
}
