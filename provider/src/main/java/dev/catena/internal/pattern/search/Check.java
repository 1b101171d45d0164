package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;

/** A constraint, ready to be tested on the row once its slots are filled. */
abstract class Check {
    /** The share of rows that a condition is taken to keep when nothing is known about it. */
    static final double UNKNOWN_SELECTIVITY = 0.5;

    final Row row;
    final Constraint constraint;
    final long needs;

    Check(Row row, Constraint constraint) {
        this.row = row;
        this.constraint = constraint;
        this.needs = constraint.needs();
    }

    abstract boolean test();

    /** Cheaper checks run first. */
    abstract Expense expense();

    /** The share of rows that is expected to pass. */
    double selectivity() {
        return UNKNOWN_SELECTIVITY;
    }

    /** About how many records one test reads. */
    double records() {
        return expense() == Expense.NONE ? 0 : 1;
    }

    void release() {}

    /** What a test involves. */
    enum Expense {
        NONE,
        LABELS,
        PROPERTY,
        OPAQUE,
        SEARCH
    }
}
