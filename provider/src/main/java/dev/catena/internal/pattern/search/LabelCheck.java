package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import org.jspecify.annotations.Nullable;

/** Tests a label or a type. When the stored counts show that no candidate can fail, it reads nothing. */
final class LabelCheck extends Check {
    /** Looking at the counts is not worth it for fewer candidates. */
    private static final int TESTS_BEFORE_COUNTING = 4;

    final int slot;
    final int[] labels;
    private final Catalog catalog;
    private final Kind kind;
    private final @Nullable Arrival arrival;
    private long inputNumber = -1;
    private int tests;
    private boolean certain;

    LabelCheck(Catalog catalog, Constraint.Labelled labelled) {
        this(catalog, labelled, null);
    }

    private LabelCheck(Catalog catalog, Constraint.Labelled labelled, @Nullable Arrival arrival) {
        super(catalog.row, labelled);
        this.catalog = catalog;
        this.slot = labelled.slot();
        this.kind = row.kind(slot);
        this.labels = catalog.labels(kind, labelled.anyOf());
        this.arrival = arrival;
    }

    /** The same check, for a vertex that is known to have an edge of one of the types on this side. */
    LabelCheck reachedBy(Side side, int[] types) {
        return new LabelCheck(catalog, (Constraint.Labelled) constraint, new Arrival(side, types));
    }

    @Override
    boolean test() {
        Transaction view = row.view();
        if (inputNumber != row.inputNumber) {
            inputNumber = row.inputNumber;
            tests = 0;
            certain = false;
        }
        if (tests <= TESTS_BEFORE_COUNTING && tests++ == TESTS_BEFORE_COUNTING) {
            certain = catalog.planned && !view.wantsNarrowReads() && cannotFail();
        }
        if (certain && !view.hasWrites()) {
            return true;
        }
        long ref = row.refs[slot];
        for (int label : labels) {
            if (kind == Kind.VERTEX ? view.hasLabel(ref, label) : view.type(ref) == label) {
                return true;
            }
        }
        return false;
    }

    /** Whether every possible candidate passes, as the graph is now. */
    boolean cannotFail() {
        GraphView view = row.view();
        for (int label : labels) {
            if (view.allHave(kind, label) || allArrivalsHave(label)) {
                return true;
            }
        }
        return false;
    }

    private boolean allArrivalsHave(int label) {
        Transaction view = row.view();
        if (arrival == null || arrival.types.length == 0 || view.hasWrites()) {
            return false;
        }
        for (int type : arrival.types) {
            if (!view.allEndsHave(label, type, arrival.side)) {
                return false;
            }
        }
        return true;
    }

    @Override
    Expense expense() {
        return Expense.LABELS;
    }

    @Override
    double selectivity() {
        return Math.min(1, catalog.population(kind, labels) / catalog.population(kind, GraphView.ALL_TYPES));
    }

    private record Arrival(Side side, int[] types) {}
}
