package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.Kinds;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a label that fail a test of an index's first key: those without a value, and those whose value is not
 * beyond some bound, as any of another kind is not.
 */
final class ComplementSource extends Source {
    private static final List<KeyRange> VALUELESS = List.of(KeyRange.ABSENT, KeyRange.equalTo((Object) null));
    private static final double GUESSED_SHARE = 0.5;

    private final IndexDefinition index;
    private final Check check;

    /** The test that they fail; null if they fail to have a value. */
    private final @Nullable Seekable failed;

    private ComplementSource(
            PatternFacts facts, int slot, IndexDefinition index, Check check, @Nullable Seekable failed) {
        super(facts, Slots.NONE, slot);
        this.index = index;
        this.check = check;
        this.failed = failed;
    }

    /** One for each check for which the index holds all that pass. */
    static List<Source> among(PatternFacts facts, int slot, IndexDefinition index, List<Check> checks) {
        List<Source> sources = new ArrayList<>(0);
        if (index.holdsAbsent()
                && facts.labelSets(slot).stream()
                        .anyMatch(labels -> labels.length == 1 && labels[0] == index.owner())) {
            checks.stream()
                    .map(check -> of(facts, slot, index, check))
                    .filter(Objects::nonNull)
                    .forEach(sources::add);
        }
        return sources;
    }

    private static @Nullable Source of(PatternFacts facts, int slot, IndexDefinition index, Check check) {
        int key = index.keys().get(0);
        if (check.condition instanceof Expression.IsNull test
                && test.operand() instanceof Expression.Property property
                && property.subject().equals(facts.variable(slot))
                && facts.catalog.key(property.key()) == key) {
            return new ComplementSource(facts, slot, index, check, null);
        }
        return check.condition instanceof Expression.Not not
                        && not.operand() instanceof Expression.Coalesce first
                        && first.operands().get(0) instanceof Expression.Compare test
                        && check.condition.equals(Expressions.isNotTrue(test))
                ? PatternFacts.seekables(List.of(facts.check(test)), slot, Seekable.Subject.PROPERTY).stream()
                        .filter(bound -> bound.key == key
                                && bound.narrows()
                                && bound.comparison.isOrdinal()
                                && !bound.isEquality()
                                && !bound.operand.readsRow)
                        .findFirst()
                        .map(bound -> new ComplementSource(facts, slot, index, check, bound))
                        .orElse(null)
                : null;
    }

    /** Those of the elements that have a value; null if the index cannot tell. */
    private @Nullable List<KeyRange> valued(Seekable test) {
        Object bound = test.operand.get();
        if (!(bound instanceof String || bound instanceof Long || bound instanceof Integer || bound instanceof Double)
                || Kinds.isNaN(bound)
                || catalog.view().isMultiValued(test.key)) {
            return null;
        }
        Dialect dialect = catalog.execution.dialect;
        List<KeyRange> ranges = new ArrayList<>();
        ranges.add(
                test.comparison == Comparison.LESS || test.comparison == Comparison.LESS_OR_EQUAL
                        ? KeyRange.ALL.between(dialect.lowerBound(bound), null)
                        : KeyRange.ALL.between(null, dialect.upperBound(bound)));
        for (int each = 0; each < Kinds.LEAST.size(); each++) {
            if (each != Kinds.of(bound) || bound instanceof Number) {
                ranges.add(KeyRange.ALL.between(each == Kinds.of(bound) ? Double.NaN : Kinds.LEAST.get(each), null));
            }
        }
        return ranges;
    }

    @Override
    RefCursor candidates() {
        GraphView view = catalog.view();
        List<KeyRange> valued = failed == null ? List.of() : valued(failed);
        if (valued == null) {
            return view.scan(kind, index.owner());
        }
        List<KeyRange> ranges =
                Stream.concat(valued.stream(), VALUELESS.stream()).toList();
        return Cursors.union(
                ranges.size(), part -> view.seek(index, ranges.get(part), false), view.refLimit(kind), memory);
    }

    @Override
    public long size() {
        GraphView view = catalog.view().unrecorded();
        List<KeyRange> valued = failed == null ? List.of() : valued(failed);
        // Stored nulls and values of other kinds are not counted, so there may always be some.
        return valued == null
                ? UNUSABLE
                : Math.max(
                        2,
                        view.count(kind, index.owner())
                                - view.countWithKey(
                                        kind, index.owner(), index.keys().get(0))
                                + (valued.isEmpty() ? 0 : view.estimate(index, valued.get(0))));
    }

    @Override
    public double estimate() {
        double all = catalog.population(kind, new int[] {index.owner()});
        return failed == null || failed.operand.isKnown()
                ? catalog.relyingOn(() -> Math.min(size(), (long) all))
                : GUESSED_SHARE * all;
    }

    @Override
    public double recordsPerCandidate() {
        return DESCENT_RECORDS;
    }

    @Override
    public boolean accountsFor(Check other) {
        return other == check || (other instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    public String operator() {
        return "IndexSeek";
    }

    @Override
    public String detail() {
        return slotName() + " by index " + index.name();
    }
}
