package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.index.Kinds;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** At least one element of a label for each value of an index's first key. It skips from one value to the next. */
final class DistinctSource extends Source {
    private static final int VALUES_SAMPLED = 64;

    /** About how many elements a scan reads in the time of one skip. */
    private static final int RECORDS_PER_VALUE = 16;

    private final IndexUse use;
    private final int key;

    private DistinctSource(PatternFacts facts, int slot, IndexUse use) {
        super(facts, Slots.NONE, slot);
        this.use = use;
        this.key = use.index.keys().get(0);
    }

    /** Null unless elements with one value all pass the checks, or all fail them. */
    static @Nullable Source of(PatternFacts facts, int slot, IndexDefinition index, String key) {
        int[] labels = facts.labels(slot);
        int token = facts.catalog.key(key);
        IndexUse use = new IndexUse(facts.catalog, index, facts.conditions(slot));
        boolean alike = facts.checks.stream()
                .allMatch(check -> check == facts.labelCheck(slot)
                        || check.seekables.stream()
                                .anyMatch(test -> test.subject == Seekable.Subject.PROPERTY
                                        && test.key == token
                                        && !test.operand.readsRow
                                        && ((test.comparison != Comparison.OTHER && !test.comparison.isOfPiece())
                                                || check.condition instanceof Expression.Not)));
        return alike
                        && index.keys().get(0) == token
                        && labels.length == 1
                        && labels[0] == index.owner()
                        && use.equalities.isEmpty()
                        && (index.holdsAbsent() || use.requiresValue())
                ? new DistinctSource(facts, slot, use)
                : null;
    }

    private @Nullable List<KeyRange> ranges() {
        return kind == Kind.VERTEX && catalog.view().isMultiValued(key) ? null : use.ranges();
    }

    @Override
    RefCursor candidates() {
        GraphView view = catalog.view();
        List<KeyRange> ranges = ranges();
        if (ranges == null) {
            return view.scan(kind, use.index.owner());
        }
        return Cursors.union(
                ranges.size() + (use.requiresValue() ? 0 : 1),
                part -> firsts(view, part < ranges.size() ? ranges.get(part) : KeyRange.ABSENT),
                view.refLimit(kind),
                memory);
    }

    private RefCursor firsts(GraphView view, KeyRange range) {
        IndexCursor entries = view.seek(use.index, range, false);
        return new RefCursor() {
            private boolean skips;

            @Override
            public boolean next() {
                if (skips && range == KeyRange.ABSENT) {
                    return false;
                } else if (skips) {
                    entries.skipTies();
                }
                boolean more = entries.next();
                Object value = more && !entries.hashed() ? view.value(kind, entries.ref(), key) : GraphView.SEVERAL;
                skips = value == GraphView.ABSENT || Kinds.standsForItsKey(value, catalog.execution.dialect);
                return more;
            }

            @Override
            public long ref() {
                return entries.ref();
            }
        };
    }

    @Override
    public long size() {
        GraphView view = catalog.view().unrecorded();
        List<KeyRange> ranges = ranges();
        if (ranges == null || ranges.isEmpty()) {
            return UNUSABLE;
        }
        RefCursor firsts = firsts(view, ranges.get(0));
        long entries = view.estimate(use.index, ranges.get(0));
        long spared = use.requiresValue() ? entries : view.count(kind, use.index.owner());
        for (int values = 0; values < Math.min(VALUES_SAMPLED, spared / RECORDS_PER_VALUE); values++) {
            if (!firsts.next()) {
                return 2 + values;
            }
        }
        Object reached = spared < VALUES_SAMPLED * RECORDS_PER_VALUE ? null : view.value(kind, firsts.ref(), key);
        if (reached == null || !Kinds.standsForItsKey(reached, catalog.execution.dialect)) {
            return UNUSABLE;
        }
        long passed =
                view.estimate(use.index, KeyRange.ALL.between(ranges.get(0).lower(), reached));
        return Math.max(VALUES_SAMPLED, entries * VALUES_SAMPLED / Math.max(1, passed));
    }

    @Override
    public double estimate() {
        double all = catalog.population(kind, facts.labels(slot));
        return use.isConstant() ? Math.min(all, size()) : all;
    }

    @Override
    public double recordsPerCandidate() {
        return RECORDS_PER_VALUE;
    }

    @Override
    public boolean accountsFor(Check check) {
        return check instanceof LabelCheck || use.uses(check);
    }

    @Override
    public String operator() {
        return "IndexSkip";
    }

    @Override
    public String detail() {
        return slotName() + " by index " + use.index.name();
    }
}
