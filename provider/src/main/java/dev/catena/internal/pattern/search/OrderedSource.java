package dev.catena.internal.pattern.search;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first elements in the order of an index. */
final class OrderedSource extends Source {
    private final IndexCover cover;
    private final IndexUse use;
    private final TopOrder order;
    private final TopOrder.Seeker seeker;
    private final boolean requiresFirstKey;
    private final int[] labels;
    private @Nullable List<KeyRange> ranges;

    OrderedSource(Catalog catalog, SlotFacts facts, IndexCover cover, TopOrder order) {
        super(catalog, cover.needs(), order.slot());
        this.cover = cover;
        this.use = cover.uses().get(0);
        this.order = order;
        this.labels = facts.labels(slot);
        this.seeker = (range, descending) -> row.view().seek(use.index, range, descending);
        int firstKey = use.index.keys().get(0);
        this.requiresFirstKey =
                order.dropsAbsent() || facts.conditions(slot).stream().anyMatch(check -> check.key == firstKey);
    }

    /** An element that lacks the first key is not in the index. */
    private boolean holdsEveryCandidate() {
        GraphView view = row.view();
        int owner = cover.byCounts() ? GraphView.ANY : use.index.owner();
        return cover.holds(view) && (requiresFirstKey || view.allHaveKey(kind, owner, order.key));
    }

    @Override
    long size() {
        List<KeyRange> whole = holdsEveryCandidate() ? use.ranges() : null;
        ranges = whole == null || whole.size() != 1 ? null : order.arrange(whole.get(0), seeker);
        if (whole == null || ranges == null) {
            return UNUSABLE;
        }
        return use.strength() == 0
                ? row.view().unrecorded().count(kind, use.index.owner())
                : Math.max(1, row.view().estimate(use.index, whole.get(0)));
    }

    @Override
    long stopsAfter() {
        return order.limit();
    }

    @Override
    RefCursor candidates() {
        return ranges == null ? Cursors.EMPTY : order.read(ranges, seeker);
    }

    @Override
    double estimate() {
        return catalog.population(kind, labels);
    }

    @Override
    boolean accountsFor(Check check) {
        return use.uses(check) || (check instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    void release() {
        super.release();
        ranges = null;
    }

    @Override
    String operator() {
        return "IndexOrder";
    }

    @Override
    String detail() {
        return slotName() + " by index " + use.index.name() + ", " + order.text();
    }
}
