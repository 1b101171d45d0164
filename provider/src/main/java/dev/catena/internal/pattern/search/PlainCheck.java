package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slots;
import java.util.function.BooleanSupplier;

/** A check that the planner knows only the cost and the selectivity of. */
final class PlainCheck extends Check {
    private static final double ONE_ELEMENT_SELECTIVITY = 0.001;

    private final Expense expense;
    private final double selectivity;
    private final BooleanSupplier test;

    private PlainCheck(Row row, Constraint constraint, Expense expense, double selectivity, BooleanSupplier test) {
        super(row, constraint);
        this.expense = expense;
        this.selectivity = selectivity;
        this.test = test;
    }

    static Check of(Row row, Constraint.Bound bound) {
        int slot = bound.slot();
        return new PlainCheck(
                row,
                bound,
                Expense.NONE,
                ONE_ELEMENT_SELECTIVITY,
                () -> row.refs[slot]
                        == row.graph.refOf(
                                row.view(), row.kind(slot), bound.element().valueIn(row)));
    }

    static Check of(Row row, Constraint.Same same) {
        int slot = same.slot();
        int other = same.other();
        boolean sameKind = row.kind(slot) == row.kind(other);
        return new PlainCheck(
                row,
                same,
                Expense.NONE,
                same.equal() ? ONE_ELEMENT_SELECTIVITY : 1,
                () -> (sameKind && row.refs[slot] == row.refs[other]) == same.equal());
    }

    static Check of(Row row, Constraint.Filter filter) {
        return new PlainCheck(
                row,
                filter,
                Expense.OPAQUE,
                UNKNOWN_SELECTIVITY,
                () -> filter.test().test(row));
    }

    static Check of(Row row, Constraint.Id id, boolean nullMatches) {
        double selectivity = IdSource.serves(id) ? ONE_ELEMENT_SELECTIVITY : UNKNOWN_SELECTIVITY;
        OperandValue operand = new OperandValue(row, id.operand());
        return new PlainCheck(row, id, Expense.PROPERTY, selectivity, () -> {
            Object wanted = operand.get();
            return (nullMatches || wanted != null)
                    && id.test().test(row.view().id(row.kind(id.slot()), row.refs[id.slot()]), wanted);
        });
    }

    /** Two edge or path slots share no edge. */
    static Check distinct(Row row, int first, int second) {
        BooleanSupplier test;
        if (row.holdsPath(first) && row.holdsPath(second)) {
            test = () -> disjoint(row.routes[first], row.routes[second]);
        } else if (row.holdsPath(first)) {
            test = () -> !row.routes[first].uses(row.refs[second]);
        } else if (row.holdsPath(second)) {
            test = () -> !row.routes[second].uses(row.refs[first]);
        } else {
            test = () -> row.refs[first] != row.refs[second];
        }
        return new PlainCheck(row, new Constraint.DistinctEdges(Slots.of(first, second)), Expense.NONE, 1, test);
    }

    private static boolean disjoint(Route first, Route second) {
        for (long edge : first.edges()) {
            if (second.uses(edge)) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean test() {
        return test.getAsBoolean();
    }

    @Override
    Expense expense() {
        return expense;
    }

    @Override
    double selectivity() {
        return selectivity;
    }
}
