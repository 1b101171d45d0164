package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.Arrays;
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

    private long version = -1;
    private long tests;
    private @Nullable Boolean certain;

    LabelCheck(PatternFacts facts, Expression.HasLabel test) {
        this(facts, test, null, GraphView.ALL_TYPES);
    }

    private LabelCheck(PatternFacts facts, Expression.HasLabel test, @Nullable Side side, int[] types) {
        super(facts, test);
        this.catalog = facts.catalog;
        this.slot = Slots.first(needs);
        this.kind = facts.kind(slot);
        this.labels = catalog.labels(kind, test.anyOf());
        this.side = side;
        this.types = types;
    }

    /** The same check, for a vertex that is known to have an edge of one of the types on this side. */
    public LabelCheck reachedBy(Side onSide, int[] ofTypes) {
        return new LabelCheck(facts, (Expression.HasLabel) condition, onSide, ofTypes);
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
            certain = Arrays.stream(labels)
                    .anyMatch(label -> catalog.view().allHave(kind, label) || allArrivalsHave(label));
        }
        return certain;
    }

    private boolean allArrivalsHave(int label) {
        Side onSide = side;
        return onSide != null
                && types.length > 0
                && Arrays.stream(types).allMatch(type -> catalog.view().allEndsHave(label, type, onSide));
    }

    @Override
    public double selectivity() {
        if (side != null) {
            return Math.min(
                    1, catalog.edgesAt(labels, side, types) / catalog.edgesAt(GraphView.ALL_TYPES, side, types));
        }
        return Math.min(1, catalog.population(kind, labels) / catalog.population(kind, GraphView.ALL_TYPES));
    }
}
