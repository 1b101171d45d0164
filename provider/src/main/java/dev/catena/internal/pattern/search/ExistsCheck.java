package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Slots;
import org.jspecify.annotations.Nullable;

/** A semi- or anti-join: runs an inner search as far as its first match. */
final class ExistsCheck extends Check {
    private final Catalog catalog;
    private final Constraint.Exists exists;
    private final SlotFacts outer;
    private @Nullable Scope scope;
    private @Nullable RequiredEdge required;

    ExistsCheck(Catalog catalog, Constraint.Exists exists, SlotFacts outer) {
        super(catalog.row, exists);
        this.catalog = catalog;
        this.exists = exists;
        this.outer = outer;
    }

    Constraint.Exists exists() {
        return exists;
    }

    Scope scope() {
        if (scope == null) {
            scope = new Scope(catalog, exists.constraints(), needs, exists.own(), new Goal.Distinct(Slots.NONE), outer);
            required = catalog.planned ? RequiredEdge.of(scope, exists) : null;
        }
        return scope;
    }

    @Override
    boolean test() {
        Scope inner = scope();
        if (required != null && required.isSurelyMissing()) {
            return exists.negated();
        }
        inner.open();
        return inner.next() != exists.negated();
    }

    @Override
    Expense expense() {
        return Expense.SEARCH;
    }

    @Override
    double records() {
        Estimator.Estimate estimate = scope().estimate();
        return estimate.records() / Math.max(1, estimate.rows());
    }

    @Override
    void release() {
        if (scope != null) {
            scope.release();
        }
        if (required != null) {
            required.release();
        }
    }
}
