package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.PlanCompiler;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pattern compiled into checks and links, and what they say about each slot. */
public final class PatternFacts {
    public final Pattern pattern;
    public final PlanCompiler compiler;
    public final Catalog catalog;
    public final Row row;

    /** That of partial matches: the slots in their order, and then whatever else conditions read. */
    public final Layout layout;

    public final List<Check> checks = new ArrayList<>();
    public final List<ResolvedLink> links = new ArrayList<>();

    /** Slots that are filled before the search starts, and those that are filled in a match. */
    public final long given;

    public final long all;

    /** For each slot, the labels that the edges at it suggest, once a sample has been worth it. */
    final int[][] likelyLabels;

    private final Set<Variable> alsoRead;
    private final Map<Variable, Integer> numbers = new HashMap<>();

    /** @param alsoRead variables that an access may want, though no condition does */
    public PatternFacts(PlanCompiler compiler, Pattern pattern, Set<Variable> alsoRead) {
        this.pattern = pattern;
        this.alsoRead = alsoRead;
        this.compiler = compiler;
        this.catalog = new Catalog(compiler.execution());
        this.row = new Row(compiler.execution());
        this.layout = Layout.of(pattern.slots().stream().map(Slot::variable).toList());
        pattern.slots().forEach(slot -> numbers.put(slot.variable(), numbers.size()));
        this.all = slotsOf(numbers.keySet());
        this.given = slotsOf(
                pattern.slots().stream().filter(Slot::given).map(Slot::variable).toList());
        this.likelyLabels = new int[numbers.size()][0];
        List<Expression> conditions = new ArrayList<>(pattern.conditions());
        for (Link link : pattern.links()) {
            List<Expression.HasLabel> typeTests = conditions.stream()
                    .flatMap(condition -> condition instanceof Expression.HasLabel test
                                    && test.subject().equals(link.slot())
                            ? Stream.of(test)
                            : Stream.empty())
                    .toList();
            conditions.removeAll(typeTests);
            links.add(new ResolvedLink(this, link, typeTests));
        }
        conditions.forEach(condition -> checks.add(check(condition)));
        checks.sort(Comparator.comparing(check -> check.expense));
        outerAwaited(Slots.NONE).forEach(layout::add);
    }

    /** A check that is not one of the pattern's own, unless the caller makes it so. */
    public Check check(Expression condition) {
        if (condition instanceof Expression.HasLabel test
                && test.subject() instanceof Variable element
                && slotOf(element) >= 0) {
            return new LabelCheck(this, test);
        }
        Check check = new Check(this, condition);
        Seekable.addTo(check);
        return check;
    }

    /** Negative for a variable that is no slot. */
    public int slotOf(Variable variable) {
        return numbers.getOrDefault(variable, -1);
    }

    public long slotsOf(Collection<Variable> variables) {
        long slots = Slots.NONE;
        for (Variable variable : variables) {
            slots |= slotOf(variable) < 0 ? Slots.NONE : Slots.of(slotOf(variable));
        }
        return slots;
    }

    public Variable variable(int slot) {
        return pattern.slots().get(slot).variable();
    }

    public List<Variable> variables(long slots) {
        return Slots.stream(slots).mapToObj(this::variable).toList();
    }

    public String name(int slot) {
        return variable(slot).name();
    }

    public Kind kind(int slot) {
        return pattern.slots().get(slot).holds() == Slot.Holds.VERTEX ? Kind.VERTEX : Kind.EDGE;
    }

    public boolean holdsPath(int slot) {
        return pattern.slots().get(slot).holds() == Slot.Holds.PATH;
    }

    public @Nullable ResolvedLink linkOf(int slot) {
        return links.stream().filter(link -> link.slot == slot).findFirst().orElse(null);
    }

    public List<LabelCheck> labelChecks(int slot) {
        return checks.stream()
                .flatMap(check ->
                        check instanceof LabelCheck label && label.slot == slot ? Stream.of(label) : Stream.empty())
                .toList();
    }

    /** The narrowest of a slot's label checks. */
    public @Nullable LabelCheck labelCheck(int slot) {
        return labelChecks(slot).stream()
                .min(Comparator.comparingDouble(LabelCheck::selectivity))
                .orElse(null);
    }

    /** Labels or types of which the slot's element must have at least one; none if there are no such. */
    public int[] labels(int slot) {
        ResolvedLink link = linkOf(slot);
        LabelCheck check = link != null ? null : labelCheck(slot);
        return link != null ? link.types : check != null ? check.labels : GraphView.ALL_TYPES;
    }

    /** As {@link #labels}, with whatever else is known or likely. For estimates only. */
    public int[] expectedLabels(int slot) {
        int[] labels = labels(slot);
        if (labels.length == 0 && kind(slot) == Kind.VERTEX) {
            labels = catalog.labels(Kind.VERTEX, compiler.labelsOf(variable(slot)));
        }
        return labels.length > 0 ? labels : likelyLabels[slot];
    }

    /** A test of a label that, as the graph is now, every vertex with one of the slot's hops passes; or null. */
    public @Nullable LabelCheck impliedLabel(int slot, int label) {
        GraphView view = catalog.view().unrecorded();
        for (ResolvedLink link : links) {
            Side side = link.side(link.from == slot);
            if (link.repetition == null
                    && (link.from == slot || link.to == slot)
                    && link.types.length > 0
                    && IntStream.of(link.types).allMatch(type -> view.allEndsHave(label, type, side))) {
                List<String> name = List.of(catalog.owners(Kind.VERTEX).name(label));
                // It is only asked whether it can fail.
                return new LabelCheck(this, new Expression.HasLabel(variable(slot), name, (state, vertex) -> null))
                        .reachedBy(side, link.types);
            }
        }
        return null;
    }

    /** Every set of labels or types of which the slot's element must have one. */
    public List<int[]> labelSets(int slot) {
        List<int[]> sets = labelChecks(slot).stream().map(check -> check.labels).toList();
        return sets.isEmpty() && labels(slot).length > 0 ? List.of(labels(slot)) : sets;
    }

    /** What some checks say of one kind of thing about a slot. */
    public static List<Seekable> seekables(List<Check> among, int slot, Seekable.Subject subject) {
        return among.stream()
                .flatMap(check -> check.seekables.stream())
                .filter(seekable -> seekable.slot == slot && seekable.subject == subject)
                .toList();
    }

    /** The conditions on a slot's properties. */
    public List<Seekable> conditions(int slot) {
        return seekables(checks, slot, Seekable.Subject.PROPERTY);
    }

    /** The slots that checks and links still wait on, or read, when these are filled. */
    public long awaited(long filled) {
        long awaited = Slots.NONE;
        for (Check check : checks) {
            awaited |= Slots.hasAll(filled, check.needs) ? Slots.NONE : check.needs;
        }
        for (ResolvedLink link : links) {
            awaited |= Slots.has(filled, link.slot) ? Slots.NONE : link.slots | link.filterNeeds;
        }
        return awaited;
    }

    /** The same for variables that are no slots. With no slot filled, it is all of them. */
    public List<Variable> outerAwaited(long filled) {
        return Stream.of(
                        alsoRead.stream().filter(variable -> slotOf(variable) < 0),
                        checks.stream()
                                .filter(check -> filled == Slots.NONE || !Slots.hasAll(filled, check.needs))
                                .flatMap(check -> check.outer.stream()),
                        links.stream()
                                .filter(link -> !Slots.has(filled, link.slot))
                                .flatMap(link -> link.outer.stream()))
                .flatMap(variables -> variables)
                .distinct()
                .toList();
    }

    /** The parts into which some empty slots fall, with no link or check between two of them. */
    public LongList components(long empty) {
        LongList components = new LongArrayList(2);
        for (long rest = empty; rest != Slots.NONE; ) {
            long component = Slots.of(Slots.first(rest));
            for (long before = Slots.NONE; before != component; ) {
                before = component;
                component |= awaited(~component) & empty;
                for (ResolvedLink link : links) {
                    component |= ((link.slots | link.filterNeeds) & component) == Slots.NONE
                            ? 0
                            : (link.slots | link.filterNeeds) & empty;
                }
            }
            components.add(component);
            rest &= ~component;
        }
        return components;
    }

    /** A component as a pattern of its own, which is given the slots beside it. */
    public Pattern part(long component) {
        long beside = awaited(~component) & ~component;
        return new Pattern(
                Slots.stream(component | beside)
                        .mapToObj(slot -> Slots.has(beside, slot)
                                ? Slot.given(
                                        variable(slot),
                                        pattern.slots().get(slot).holds())
                                : pattern.slots().get(slot))
                        .toList(),
                links.stream()
                        .filter(link -> Slots.has(component, link.slot))
                        .map(link -> link.link)
                        .toList(),
                pattern.conditions().stream()
                        .filter(condition -> (slotsOf(Uses.of(condition).inputs()) & component) != Slots.NONE)
                        .toList());
    }

    /** The part of the pattern that joins some slots, with the conditions that each read just one slot of it. */
    public Pattern between(long wanted) {
        long needed =
                links.stream().mapToLong(link -> link.filterNeeds).reduce(wanted | given, (one, other) -> one | other);
        List<ResolvedLink> kept = new ArrayList<>(links);
        LongPredicate isLoose = end -> (end & needed) == Slots.NONE
                && kept.stream()
                                .filter(link -> (link.slots & end) != Slots.NONE)
                                .count()
                        == 1;
        Predicate<ResolvedLink> dangles = link ->
                !Slots.has(needed, link.slot) && (isLoose.test(Slots.of(link.from)) || isLoose.test(Slots.of(link.to)));
        for (List<ResolvedLink> loose; !(loose = kept.stream().filter(dangles).toList()).isEmpty(); ) {
            kept.removeAll(loose);
        }
        long slots = kept.stream().mapToLong(link -> link.slots).reduce(needed, (one, other) -> one | other);
        return new Pattern(
                Slots.stream(slots).mapToObj(pattern.slots()::get).toList(),
                kept.stream().map(link -> link.link).toList(),
                pattern.conditions().stream()
                        .filter(condition -> {
                            long read = slotsOf(Uses.of(condition).inputs()) & ~given;
                            return Long.bitCount(read) == 1 && Slots.hasAll(slots, read);
                        })
                        .toList());
    }

    /** Whether a vertex is the end of just one hop, has no ids, and is tested only for its labels. */
    public boolean isLeaf(int vertex) {
        return pattern.slots().get(vertex).ids() == null
                && links.stream()
                                .filter(link -> Slots.has(link.slots | link.filterNeeds, vertex))
                                .count()
                        == 1
                && checks.stream().allMatch(check -> check instanceof LabelCheck || !Slots.has(check.needs, vertex));
    }
}
