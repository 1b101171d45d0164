package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;

/** NOT. */
final class Negation extends Condition {
    private final Evaluator operand;

    Negation(Execution execution, Evaluator operand) {
        super(execution);
        this.operand = operand;
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        Vector values = operand.evaluate(batch, rows, count);
        for (int i = 0; i < count; i++) {
            long truth = truthAt(values, rows[i]);
            truths[rows[i]] = truth == Vector.NULL ? truth : 1 - truth;
        }
    }
}
