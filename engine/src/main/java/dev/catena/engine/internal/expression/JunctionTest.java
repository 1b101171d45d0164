package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;

/** AND and OR, with three truth values. */
final class JunctionTest extends Condition {
    private final long decisive;
    private final Evaluator[] operands;
    private int[] undecided = {};

    JunctionTest(Execution execution, boolean any, Evaluator[] operands) {
        super(execution);
        this.decisive = any ? 1 : 0;
        this.operands = operands;
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        undecided = Batch.withRoom(undecided, count);
        for (int i = 0; i < count; i++) {
            undecided[i] = rows[i];
            truths[rows[i]] = 1 - decisive;
        }
        int left = count;
        for (int operand = 0; operand < operands.length && left > 0; operand++) {
            Vector values = operands[operand].evaluate(batch, undecided, left);
            int kept = 0;
            for (int i = 0; i < left; i++) {
                int row = undecided[i];
                long truth = truthAt(values, row);
                truths[row] = truth == 1 - decisive ? truths[row] : truth;
                undecided[kept] = row;
                kept += truth == decisive ? 0 : 1;
            }
            left = kept;
        }
    }
}
