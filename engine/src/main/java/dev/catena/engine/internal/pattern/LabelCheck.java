package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import org.jspecify.annotations.Nullable;

/** Tests a label or a type. When the stored counts show that no candidate can fail, it reads nothing. */
public final class LabelCheck extends Check {
    /** Looking at the counts is not worth it for fewer candidates. */
    private static final int TESTS_BEFORE_COUNTING = 4;

    public final int slot;
    public final int[] labels;

    private final Catalog catalog;
    private final Kind kind;
    private final @Nullable Side side;
    private final int[] types;

    /** The slot that the hop comes from, or -1. */
    private final int origin;

    private long version = -1;
    private long tests;
    private @Nullable Boolean certain;

    LabelCheck(PatternFacts facts, Expression.HasLabel test) {
        this(facts, test, null, GraphView.ALL_TYPES, -1);
    }

    private LabelCheck(PatternFacts facts, Expression.HasLabel test, @Nullable Side side, int[] types, int origin) {
        super(facts, test);
        this.catalog = facts.catalog;
        this.slot = Slots.first(needs);
        this.kind = facts.kind(slot);
        this.labels = catalog.labels(kind, test.anyOf());
        this.side = side;
        this.types = types;
        this.origin = origin;
    }

    /** The same check, for a vertex that is known to have an edge of one of the types on this side. */
    public LabelCheck reachedBy(Side onSide, int[] ofTypes) {
        return reachedBy(onSide, ofTypes, -1);
    }

    /** @param from the slot at the edge's other end */
    public LabelCheck reachedBy(Side onSide, int[] ofTypes, int from) {
        return new LabelCheck(facts, (Expression.HasLabel) condition, onSide, ofTypes, from);
    }

    @Override
    public void filter(Batch batch) {
        follow();
        tests += batch.size;
        // A transaction that is going to write would rather depend on a few labels than on all.
        boolean asks = tests > (catalog.view().wantsNarrowReads() ? Batch.MAX_ROWS : TESTS_BEFORE_COUNTING);
        if (!(asks && catalog.planned && cannotFail())) {
            super.filter(batch);
        }
    }

    private void follow() {
        if (version != catalog.execution.version()) {
            version = catalog.execution.version();
            tests = 0;
            certain = null;
        }
    }

    /** Whether every possible candidate passes, as the graph is now. */
    public boolean cannotFail() {
        follow();
        if (certain == null) {
            boolean found = false;
            for (int i = 0; i < labels.length && !found; i++) {
                found = catalog.view().allHave(kind, labels[i]) || allArrivalsHave(labels[i]);
            }
            certain = found;
        }
        return certain;
    }

    private boolean allArrivalsHave(int label) {
        if (side == null) {
            return false;
        }
        for (int type : types) {
            if (!catalog.view().allEndsHave(label, type, side)) {
                return false;
            }
        }
        return types.length > 0;
    }

    @Override
    public double selectivity() {
        if (side != null) {
            // A query joins the labels that belong together, so the fewer edges are taken to be among the more.
            int[] atOrigin = origin < 0 ? GraphView.ALL_TYPES : facts.expectedLabels(origin);
            return Math.min(
                    1, catalog.edgesAt(labels, side, types) / catalog.edgesAt(atOrigin, side.opposite(), types));
        }
        return Math.min(1, catalog.population(kind, labels) / catalog.population(kind, GraphView.ALL_TYPES));
    }
}
