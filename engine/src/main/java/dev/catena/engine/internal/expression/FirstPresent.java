package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;

/** The first of some values that is not null. Each is worked out only for the rows that still have none. */
final class FirstPresent extends Evaluator {
    private final Evaluator[] operands;
    private final Vector result;
    private int[] missing = {};

    FirstPresent(Execution execution, Evaluator[] operands) {
        this.operands = operands;
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        missing = Batch.withRoom(missing, count);
        System.arraycopy(rows, 0, missing, 0, count);
        result.fill(null, batch.extent);
        int left = count;
        for (int operand = 0; operand < operands.length && left > 0; operand++) {
            Vector values = operands[operand].evaluate(batch, missing, left);
            result.overwrite(rows, count, values, missing, left);
            int kept = 0;
            for (int i = 0; i < left; i++) {
                missing[kept] = missing[i];
                kept += values.isNull(missing[i]) ? 1 : 0;
            }
            left = kept;
        }
        return result;
    }
}
