package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.IndexCover;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.index.OrderedRange;
import dev.catena.engine.internal.index.TopOrder;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first elements in the order of an index, of those that meet any of some alternatives. */
final class OrderedSource extends Source {
    private final IndexCover cover;
    private final IndexDefinition index;
    private final List<Part> parts;
    private final @Nullable Check disjunction;
    private final TopOrder order;
    private final TopOrder.Seeker seeker;
    private final int[] labels;
    private final List<Source> skipping;
    private List<OrderedRange> stretches = List.of();
    private long size;
    private long arrangedAt = -1;

    /** What one alternative asks of the index, unless a guard rules it out. */
    record Part(Guards guards, IndexUse use) {}

    /**
     * @param disjunction the check that the parts come from, if there are several
     * @param skipping ways to the distinct values. Where those are few, this one would read long ties for nothing.
     */
    OrderedSource(
            PatternFacts facts,
            IndexCover cover,
            List<Part> parts,
            @Nullable Check disjunction,
            TopOrder order,
            List<Source> skipping) {
        super(
                facts,
                parts.stream()
                        .mapToLong(part -> part.use.needs() | part.guards.needs())
                        .reduce(order.needs, (one, other) -> one | other),
                order.slot);
        this.cover = cover;
        this.index = cover.uses().get(0).index;
        this.parts = parts;
        this.disjunction = disjunction;
        this.order = order;
        this.skipping = skipping;
        this.labels = facts.labels(slot);
        this.seeker = (range, descending) -> catalog.view().seek(index, range, descending);
    }

    @Override
    public long size() {
        if (arrangedAt != row.stamp(true)) {
            stretches = new ArrayList<>(2);
            size = cover.holds(catalog.view()) && !hasLongTies() ? arrange() : UNUSABLE;
            arrangedAt = row.stamp(true);
        }
        return size;
    }

    private boolean hasLongTies() {
        for (Source distinct : skipping) {
            double values = distinct.size();
            if (values * values * distinct.recordsPerCandidate() < order.limit() * estimate()) {
                return true;
            }
        }
        return false;
    }

    private long arrange() {
        long entries = 0;
        for (Part part : parts) {
            if (!part.guards.mayHold()) {
                continue;
            } else if (!order.arrange(part.use, seeker, part.use.requiresValue() ? null : absent(), stretches)) {
                return UNUSABLE;
            }
            entries += part.use.strength() == 0 ? catalog.view().unrecorded().count(kind, index.owner()) : sizeOf(part);
        }
        // With one candidate it would be taken without a look at the other ways.
        return Math.max(2, entries);
    }

    private long sizeOf(Part part) {
        List<KeyRange> ranges = Objects.requireNonNull(part.use.ranges());
        return ranges.isEmpty() ? 0 : ranges.size() * catalog.view().estimate(index, ranges.get(0));
    }

    private @Nullable Supplier<RefCursor> absent() {
        int key = index.keys().get(0);
        int owner = cover.byCounts() ? GraphView.ANY : index.owner();
        if (catalog.view().allHaveKey(kind, labels.length == 1 ? labels[0] : owner, key)) {
            return null;
        } else if (index.holdsAbsent() && !cover.byCounts()) {
            return () -> seeker.apply(KeyRange.ABSENT, false);
        }
        return () -> Cursors.filter(ScanSource.scan(catalog.view(), kind, labels, catalog.account()), ref -> {
            catalog.execution.checkInterrupt();
            return catalog.view().value(kind, ref, key) == GraphView.ABSENT;
        });
    }

    @Override
    public long stopsAfter() {
        return order.limit();
    }

    @Override
    RefCursor candidates() {
        size();
        return order.read(stretches, memory);
    }

    @Override
    public double estimate() {
        return catalog.population(kind, labels);
    }

    @Override
    public boolean accountsFor(Check check) {
        return check == disjunction
                || parts.get(0).use.uses(check)
                || (check instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    public void release() {
        super.release();
        stretches = List.of();
        arrangedAt = -1;
    }

    @Override
    public String operator() {
        return "IndexOrder";
    }

    @Override
    public String detail() {
        return slotName() + " by index " + index.name() + ", " + order.text();
    }
}
