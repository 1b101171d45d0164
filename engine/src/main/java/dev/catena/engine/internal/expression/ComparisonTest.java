package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;

/** Compares two values. */
final class ComparisonTest extends Condition {
    private final Comparison comparison;
    private final BinaryOperation operation;
    private final Evaluator left;
    private final Evaluator right;

    /** The answers for less, equal and greater. */
    private final long ifLess;

    private final long ifEqual;
    private final long ifGreater;

    ComparisonTest(Evaluators evaluators, Expression.Compare test) {
        super(evaluators.execution());
        this.comparison = test.comparison();
        this.operation = test.test();
        this.left = evaluators.of(test.left());
        this.right = evaluators.of(test.right());
        this.ifLess = comparison.holds(-1) ? 1 : 0;
        this.ifEqual = comparison.holds(0) ? 1 : 0;
        this.ifGreater = comparison.holds(1) ? 1 : 0;
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        Vector first = left.evaluate(batch, rows, count);
        Vector second = right.evaluate(batch, rows, count);
        boolean equality = comparison == Comparison.EQUAL || comparison == Comparison.NOT_EQUAL;
        if (comparison.isOrdinal()
                && ((first.type.isWhole() && second.type.isWhole())
                        || (equality && first.type.isElement() && first.type == second.type))) {
            compareWholes(first.longs, second.longs, rows, count, truths);
        } else if (comparison.isOrdinal() && isNumeric(first) && isNumeric(second)) {
            for (int i = 0; i < count; i++) {
                int row = rows[i];
                double one = asDouble(first, row);
                double other = asDouble(second, row);
                truths[row] = one < other ? ifLess : one > other ? ifGreater : ask(first, second, row);
            }
        } else if (equality && first.type == Vector.Type.OBJECT && second.type == Vector.Type.OBJECT) {
            for (int i = 0; i < count; i++) {
                int row = rows[i];
                truths[row] = first.objects[row] instanceof String one && second.objects[row] instanceof String other
                        ? one.equals(other) ? ifEqual : ifLess
                        : ask(first, second, row);
            }
        } else {
            for (int i = 0; i < count; i++) {
                truths[rows[i]] = ask(first, second, rows[i]);
            }
        }
    }

    private static boolean isNumeric(Vector values) {
        return values.type == Vector.Type.DOUBLE || values.type.isWhole();
    }

    /** Rounding may make two numbers equal, but never turns them round. Null gives NaN. */
    private static double asDouble(Vector values, int row) {
        long bits = values.longs[row];
        return bits == Vector.NULL
                ? Double.NaN
                : values.type == Vector.Type.DOUBLE ? Double.longBitsToDouble(bits) : bits;
    }

    private void compareWholes(long[] first, long[] second, int[] rows, int count, long[] truths) {
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            long one = first[row];
            long other = second[row];
            // Without a branch, which the data would decide.
            long truth = (ifLess & (one < other ? 1 : 0))
                    | (ifEqual & (one == other ? 1 : 0))
                    | (ifGreater & (one > other ? 1 : 0));
            truths[row] = one == Vector.NULL || other == Vector.NULL ? Vector.NULL : truth;
        }
    }

    private long ask(Vector first, Vector second, int row) {
        return first.isNull(row) || second.isNull(row)
                ? Vector.NULL
                : bitsOf(operation.apply(first.get(row), second.get(row)));
    }
}
