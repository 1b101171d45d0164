package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements of a label that have no value for an index's first key, or null. */
final class AbsentSource extends Source {
    private static final List<KeyRange> RANGES = List.of(KeyRange.ABSENT, KeyRange.equalTo((Object) null));

    private final IndexDefinition index;
    private final Check check;

    private AbsentSource(PatternFacts facts, int slot, IndexDefinition index, Check check) {
        super(facts, Slots.NONE, slot);
        this.index = index;
        this.check = check;
    }

    /** Null unless the index holds all that pass the check. */
    static @Nullable Source of(PatternFacts facts, int slot, IndexDefinition index, Check check) {
        return check.condition instanceof Expression.IsNull test
                        && test.operand() instanceof Expression.Property property
                        && property.subject().equals(facts.variable(slot))
                        && facts.catalog.key(property.key()) == index.keys().get(0)
                        && index.holdsAbsent()
                        && facts.labelSets(slot).stream()
                                .anyMatch(labels -> labels.length == 1 && labels[0] == index.owner())
                ? new AbsentSource(facts, slot, index, check)
                : null;
    }

    @Override
    RefCursor candidates() {
        GraphView view = catalog.view();
        return Cursors.union(
                RANGES.size(), part -> view.seek(index, RANGES.get(part), false), view.refLimit(kind), memory);
    }

    @Override
    public long size() {
        GraphView view = catalog.view().unrecorded();
        // Stored nulls are not counted, so there may always be some.
        return Math.max(
                2,
                view.count(kind, index.owner())
                        - view.countWithKey(kind, index.owner(), index.keys().get(0)));
    }

    @Override
    public double estimate() {
        return catalog.relyingOn(() -> Math.min(size(), Integer.MAX_VALUE));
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
