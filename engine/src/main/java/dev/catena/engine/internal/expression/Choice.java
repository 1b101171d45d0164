package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Selections;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;

/** CASE. Each result is worked out only for its own rows. */
final class Choice extends Evaluator {
    private final Evaluator[] conditions;
    private final Evaluator[] results;
    private final Evaluator otherwise;
    private final Vector result;
    private int[] undecided = {};
    private int[] chosen = {};

    Choice(Execution execution, Evaluator[] conditions, Evaluator[] results, Evaluator otherwise) {
        this.conditions = conditions;
        this.results = results;
        this.otherwise = otherwise;
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        undecided = Batch.withRoom(undecided, count);
        chosen = Batch.withRoom(chosen, count);
        System.arraycopy(rows, 0, undecided, 0, count);
        result.fill(null, batch.extent);
        int left = count;
        for (int branch = 0; branch < conditions.length && left > 0; branch++) {
            int taken = conditions[branch].select(batch, undecided, left, chosen);
            if (taken > 0) {
                result.overwrite(rows, count, results[branch].evaluate(batch, chosen, taken), chosen, taken);
                left = Selections.without(undecided, left, chosen, taken, undecided);
            }
        }
        if (left > 0) {
            result.overwrite(rows, count, otherwise.evaluate(batch, undecided, left), undecided, left);
        }
        return result;
    }
}
