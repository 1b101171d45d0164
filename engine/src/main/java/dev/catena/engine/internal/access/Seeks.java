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
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.storage.internal.IndexDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sources that find one slot's elements by its conditions or in its order. */
final class Seeks {
    private static final int MAX_JOIN_KEYS = 8;

    final List<Source> found = new ArrayList<>(1);

    /** Whether one of them can always be used in place of a scan. */
    boolean replaceScan;

    private final PatternFacts facts;
    private final Catalog catalog;
    private final int slot;

    Seeks(PatternFacts facts, int slot, @Nullable TopOrder order, @Nullable String distinctKey) {
        this.facts = facts;
        this.catalog = facts.catalog;
        this.slot = slot;
        addMemberships(facts.checks, found);
        addSearches(facts.checks, found);
        if (distinctKey != null) {
            indexes().stream()
                    .map(index -> DistinctSource.of(facts, slot, index, distinctKey))
                    .filter(Objects::nonNull)
                    .forEach(found::add);
        }
        if (order != null && order.slot == slot) {
            addOrdered(order);
        }
        for (Source source : seeksFor(facts.checks, List.of())) {
            found.add(source);
            replaceScan |= replacesScan(source);
        }
        if (catalog.uses(Optimisation.INDEX_UNION)) {
            facts.checks.forEach(this::addUnions);
        }
        if (catalog.uses(Optimisation.HASH_JOIN)) {
            List<Seekable> joins = facts.checks.stream()
                    .flatMap(check -> check.seekables.stream())
                    .filter(this::isJoin)
                    .toList();
            joins.forEach(equality -> addHashJoin(equality, joins));
        }
    }

    private static boolean replacesScan(Source source) {
        return source instanceof IndexSource seek
                ? seek.replacesScan()
                : source.requires == Slots.NONE && !(source instanceof ComplementSource);
    }

    private void addMemberships(List<Check> checks, List<Source> into) {
        for (Seekable membership : PatternFacts.seekables(checks, slot, Seekable.Subject.ELEMENT)) {
            // An equality that must hold has been taken before any source is looked for.
            if (membership.narrows()
                    && (checks == facts.checks
                            ? membership.comparison == Comparison.WITHIN
                            : membership.isEquality())) {
                into.add(new GivenElements(facts, membership));
            }
        }
    }

    private void addSearches(List<Check> checks, List<Source> into) {
        for (Check check : checks) {
            Source search = Slots.has(check.needs, slot) ? SemiJoinSource.inside(facts, check, slot) : null;
            if (search != null) {
                into.add(search);
            }
        }
    }

    private List<IndexDefinition> indexes() {
        return catalog.indexes.stream()
                .filter(index ->
                        index.kind() == facts.kind(slot) && index.type().isOrdered() && !index.perVertex())
                .toList();
    }

    private IndexUse use(IndexDefinition index, List<Check> checks, List<Check> around) {
        List<Seekable> conditions = new ArrayList<>(PatternFacts.seekables(around, slot, Seekable.Subject.PROPERTY));
        conditions.addAll(PatternFacts.seekables(checks, slot, Seekable.Subject.PROPERTY));
        return new IndexUse(catalog, index, conditions);
    }

    private List<List<Check>> alternatives(Check check) {
        return Alternatives.checksOf(facts, check, slot);
    }

    private void addOrdered(TopOrder order) {
        for (IndexDefinition index : indexes()) {
            if (index.keys().contains(order.key)) {
                Guards none = Guards.among(facts, List.of(), Slots.NONE);
                addOrdered(List.of(new OrderedSource.Part(none, use(index, facts.checks, List.of()))), null, order);
                for (Check check :
                        order.isWatched() && catalog.uses(Optimisation.INDEX_UNION) ? facts.checks : List.<Check>of()) {
                    List<OrderedSource.Part> parts = new ArrayList<>();
                    if (addParts(index, check, facts.checks, parts)) {
                        addOrdered(parts, check, order);
                    }
                }
            }
        }
    }

    /** Returns whether each alternative narrows the index or has a guard. */
    private boolean addParts(IndexDefinition index, Check check, List<Check> around, List<OrderedSource.Part> into) {
        List<List<Check>> alternatives = alternatives(check);
        for (List<Check> checks : alternatives) {
            Guards guards = Guards.among(facts, checks, facts.given);
            IndexUse use = use(index, checks, around);
            List<OrderedSource.Part> nested = new ArrayList<>();
            if (checks.size() == 1 && addParts(index, checks.get(0), around, nested)) {
                into.addAll(nested);
            } else if (checks.stream().anyMatch(use::uses)
                    || !guards.conditions().isEmpty()) {
                into.add(new OrderedSource.Part(guards, use));
            } else {
                return false;
            }
        }
        return !alternatives.isEmpty();
    }

    private void addOrdered(List<OrderedSource.Part> parts, @Nullable Check disjunction, TopOrder order) {
        if (parts.stream().anyMatch(part -> order.isGivenBy(part.use()))) {
            for (IndexCover cover : IndexCover.of(List.of(parts.get(0).use()), facts.labelSets(slot))) {
                if (cover.scanned().length == 0) {
                    found.add(new OrderedSource(
                            facts,
                            cover,
                            parts,
                            disjunction,
                            order,
                            found.stream()
                                    .filter(DistinctSource.class::isInstance)
                                    .toList()));
                }
            }
        }
    }

    /** @param around conditions that hold too, and may fill other keys of a composite index */
    private List<Source> seeksFor(List<Check> checks, List<Check> around) {
        List<Source> seeks = new ArrayList<>(1);
        for (Seekable id : PatternFacts.seekables(checks, slot, Seekable.Subject.ID)) {
            if (id.isEquality() && id.narrows()) {
                seeks.add(new IdSource(facts, id));
            }
        }
        List<IndexUse> uses = indexes().stream()
                .flatMap(index -> Stream.concat(
                        Stream.of(use(index, checks, around)),
                        Stream.ofNullable(IndexUse.byPieces(
                                catalog, index, PatternFacts.seekables(checks, slot, Seekable.Subject.PROPERTY)))))
                .toList();
        List<IndexUse> narrowed =
                uses.stream().filter(use -> checks.stream().anyMatch(use::uses)).toList();
        if (narrowed.isEmpty() && seeks.isEmpty()) {
            narrowed = uses.stream()
                    .filter(use -> use.strength() == 0 && use.requiresValue())
                    .toList();
        }
        if (!narrowed.isEmpty()) {
            IndexCover.of(narrowed, facts.labelSets(slot))
                    .forEach(cover -> seeks.add(new IndexSource(facts, slot, cover.completed(facts, slot))));
        }
        for (IndexDefinition index : indexes()) {
            seeks.addAll(ComplementSource.among(facts, slot, index, checks));
        }
        return seeks;
    }

    /** One for the start of the search, and one for when the other slots that the check reads are filled. */
    private void addUnions(Check check) {
        if (!Slots.has(check.needs, slot)
                || Alternatives.of(check.condition, catalog.execution.dialect).isEmpty()) {
            return;
        }
        long others = check.needs & ~Slots.of(slot);
        List<Check> around = facts.checks.stream()
                .filter(other -> Slots.hasAll(facts.given | Slots.of(slot), other.needs) && other.outer.isEmpty())
                .toList();
        LongStream.of(facts.given, facts.given | others)
                .distinct()
                .mapToObj(filled -> union(check, around, filled))
                .filter(Objects::nonNull)
                .forEach(found::add);
    }

    private @Nullable Source union(Check check, List<Check> around, long filled) {
        List<Source> parts = new ArrayList<>();
        for (List<Check> checks : alternatives(check)) {
            List<Source> seeks = seeksFor(checks, around);
            addMemberships(checks, seeks);
            addSearches(checks, seeks);
            List<Check> all = Stream.concat(around.stream(), checks.stream())
                    .filter(other -> other != check)
                    .toList();
            Stream.concat(
                            checks.stream(),
                            around.stream().filter(other -> other != check && fillsNextKey(other, checks, around)))
                    .map(inner -> union(inner, all, filled))
                    .filter(Objects::nonNull)
                    .forEach(seeks::add);
            seeks.removeIf(seek -> !Slots.hasAll(filled, seek.requires));
            Guards guards = Guards.among(facts, checks, filled);
            Source beside = seeks.isEmpty() && guards.conditions().isEmpty() && filled == facts.given
                    ? SemiJoinSource.beside(facts, checks, slot)
                    : null;
            if (beside != null) {
                seeks.add(beside);
            } else if (seeks.isEmpty() && guards.conditions().isEmpty()) {
                return null;
            }
            parts.add(new AlternativeSource(facts, slot, guards, seeks));
        }
        return parts.isEmpty() ? null : new UnionSource(facts, slot, check, parts);
    }

    /** Whether a disjunction speaks of the key of a composite index that follows those which some conditions fix. */
    private boolean fillsNextKey(Check disjunction, List<Check> checks, List<Check> around) {
        return indexes().stream()
                .map(index -> use(index, checks, around))
                .filter(use -> checks.stream().anyMatch(use::uses))
                .anyMatch(use -> alternatives(disjunction).stream()
                        .flatMap(alternative ->
                                PatternFacts.seekables(alternative, slot, Seekable.Subject.PROPERTY).stream())
                        .anyMatch(condition -> use.ordersBy(condition.key)));
    }

    private boolean isJoin(Seekable equality) {
        return equality.slot == slot
                && equality.comparison == Comparison.EQUAL
                && equality.narrows()
                && equality.operand.readsRow
                && (equality.subject == Seekable.Subject.PROPERTY || equality.subject == Seekable.Subject.COMPUTED);
    }

    /** By every equality that can be tested as soon as this one. */
    private void addHashJoin(Seekable equality, List<Seekable> joins) {
        if (found.stream()
                .noneMatch(source -> source.accountsFor(equality.check)
                        && !(source instanceof IndexSource seek && seek.fallsBackToScan()))) {
            Stream<Seekable> others = joins.stream()
                    .filter(other -> other != equality
                            && Slots.hasAll(equality.operand.needs | facts.given, other.operand.needs));
            found.add(new HashJoin(
                    facts,
                    Stream.concat(Stream.of(equality), others)
                            .limit(MAX_JOIN_KEYS)
                            .toList()));
        }
    }
}
