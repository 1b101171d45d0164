package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;

/** Whether there is no value. */
final class NullTest extends Condition {
    private final Evaluator operand;

    NullTest(Execution execution, Evaluator operand) {
        super(execution);
        this.operand = operand;
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        Vector values = operand.evaluate(batch, rows, count);
        for (int i = 0; i < count; i++) {
            truths[rows[i]] = values.isNull(rows[i]) ? 1 : 0;
        }
    }
}
