package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.IndexCover;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.index.TopOrder;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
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
    private long arrangedAt = -1;

    OrderedSource(PatternFacts facts, IndexCover cover, TopOrder order) {
        super(facts, cover.needs(), order.slot);
        this.cover = cover;
        this.use = cover.uses().get(0);
        this.order = order;
        this.labels = facts.labels(slot);
        this.seeker = (range, descending) -> catalog.view().seek(use.index, range, descending);
        int firstKey = use.index.keys().get(0);
        this.requiresFirstKey =
                order.dropsAbsent() || facts.conditions(slot).stream().anyMatch(check -> check.key == firstKey);
    }

    /** An element that lacks the first key is not in the index. */
    private boolean holdsEveryCandidate() {
        GraphView view = catalog.view();
        int owner = cover.byCounts() ? GraphView.ANY : use.index.owner();
        return cover.holds(view) && (requiresFirstKey || view.allHaveKey(kind, owner, order.key));
    }

    @Override
    public long size() {
        arrangedAt = row.stamp(true);
        List<KeyRange> whole = holdsEveryCandidate() ? use.ranges() : null;
        ranges = whole == null || whole.size() != 1 ? null : order.arrange(whole.get(0), seeker);
        if (whole == null || ranges == null) {
            return UNUSABLE;
        }
        return use.strength() == 0
                ? catalog.view().unrecorded().count(kind, use.index.owner())
                : Math.max(1, catalog.view().estimate(use.index, whole.get(0)));
    }

    @Override
    public long stopsAfter() {
        return order.limit();
    }

    @Override
    RefCursor candidates() {
        if (arrangedAt != row.stamp(true)) {
            size();
        }
        return ranges == null ? Cursors.EMPTY : order.read(ranges, seeker);
    }

    @Override
    public double estimate() {
        return catalog.population(kind, labels);
    }

    @Override
    public boolean accountsFor(Check check) {
        return use.uses(check) || (check instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    public void release() {
        super.release();
        ranges = null;
    }

    @Override
    public String operator() {
        return "IndexOrder";
    }

    @Override
    public String detail() {
        return slotName() + " by index " + use.index.name() + ", " + order.text();
    }
}
