package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.IndexCover;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.index.TopOrder;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.run.Optimisation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sources that find one slot's elements by its conditions or in its order. */
final class Seeks {
    final List<Source> found = new ArrayList<>(1);

    /** Whether one of them can always be used in place of a scan. */
    boolean replaceScan;

    private final PatternFacts facts;
    private final Catalog catalog;
    private final int slot;

    Seeks(PatternFacts facts, int slot, @Nullable TopOrder order) {
        this.facts = facts;
        this.catalog = facts.catalog;
        this.slot = slot;
        for (Seekable membership : PatternFacts.seekables(facts.checks, slot, Seekable.Subject.ELEMENT)) {
            if (membership.comparison == Comparison.WITHIN && membership.narrows()) {
                found.add(new GivenElements(facts, membership));
            }
        }
        facts.checks.forEach(this::addSemiJoin);
        if (order != null && order.slot == slot) {
            addOrdered(order);
        }
        for (Source source : seeksFor(facts.checks)) {
            found.add(source);
            replaceScan |= replacesScan(source);
        }
        if (catalog.uses(Optimisation.INDEX_UNION)) {
            facts.checks.forEach(this::addUnion);
        }
        if (catalog.uses(Optimisation.HASH_JOIN)) {
            facts.checks.stream().flatMap(check -> check.seekables.stream()).forEach(this::addHashJoin);
        }
    }

    private static boolean replacesScan(Source source) {
        return source instanceof IndexSource seek ? seek.replacesScan() : source.requires == Slots.NONE;
    }

    private void addSemiJoin(Check check) {
        Pattern inner = check.condition instanceof Expression.Subquery subquery && subquery.isExistence()
                ? subquery.plan().onlyPattern()
                : null;
        if (inner != null && Slots.has(check.needs, slot) && inner.slots().size() < Slot.LIMIT) {
            found.add(new SemiJoinSource(facts, check, inner, slot));
        }
    }

    private List<IndexUse> uses(List<Check> checks) {
        List<Seekable> conditions = PatternFacts.seekables(checks, slot, Seekable.Subject.PROPERTY);
        return catalog.indexes.stream()
                .filter(index -> index.kind() == facts.kind(slot) && !index.perVertex())
                .map(index -> new IndexUse(catalog, index, conditions))
                .toList();
    }

    private void addOrdered(TopOrder order) {
        for (IndexUse use : uses(facts.checks)) {
            for (IndexCover cover : use.ordersBy(order.key)
                    ? IndexCover.of(List.of(use), facts.labelSets(slot))
                    : List.<IndexCover>of()) {
                if (cover.scanned().length == 0) {
                    found.add(new OrderedSource(facts, cover, order));
                }
            }
        }
    }

    private List<Source> seeksFor(List<Check> checks) {
        List<Source> seeks = new ArrayList<>(1);
        for (Seekable id : PatternFacts.seekables(checks, slot, Seekable.Subject.ID)) {
            if (id.isEquality() && id.narrows()) {
                seeks.add(new IdSource(facts, id));
            }
        }
        List<IndexUse> narrowed =
                uses(checks).stream().filter(use -> use.strength() > 0).toList();
        if (!narrowed.isEmpty()) {
            IndexCover.of(narrowed, facts.labelSets(slot))
                    .forEach(cover -> seeks.add(new IndexSource(facts, slot, cover)));
        }
        return seeks;
    }

    private void addUnion(Check check) {
        if (!(check.condition instanceof Expression.Junction junction
                && junction.any()
                && Slots.has(check.needs, slot))) {
            return;
        }
        List<Source> parts = new ArrayList<>();
        for (Expression alternative : junction.operands()) {
            Source seek = seeksFor(Expressions.conjuncts(alternative).stream()
                            .map(facts::check)
                            .toList())
                    .stream()
                    .filter(source -> source.requires != Slots.NONE || replacesScan(source))
                    .findFirst()
                    .orElse(null);
            if (seek == null) {
                return;
            }
            parts.add(seek);
        }
        found.add(new UnionSource(facts, slot, check, parts));
    }

    private void addHashJoin(Seekable equality) {
        if (equality.slot == slot
                && equality.comparison == Comparison.EQUAL
                && equality.narrows()
                && equality.operand.readsRow
                && (equality.subject == Seekable.Subject.PROPERTY || equality.subject == Seekable.Subject.COMPUTED)
                && found.stream()
                        .noneMatch(source -> source.accountsFor(equality.check)
                                && !(source instanceof IndexSource seek && seek.fallsBackToScan()))) {
            found.add(new HashJoin(facts, equality));
        }
    }
}
