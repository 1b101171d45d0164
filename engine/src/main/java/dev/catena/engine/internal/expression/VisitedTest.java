package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.batch.Way;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;

/** Whether a loop has been at an element. */
final class VisitedTest extends Condition {
    private final Evaluator way;
    private final Evaluator element;

    VisitedTest(Evaluators evaluators, Expression.Visited test) {
        super(evaluators.execution());
        this.way = evaluators.of(test.way());
        this.element = evaluators.of(test.element());
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        Vector ways = way.evaluate(batch, rows, count);
        Vector elements = element.evaluate(batch, rows, count);
        for (int i = 0; i < count; i++) {
            truths[rows[i]] = Way.passes((Way) ways.get(rows[i]), Way.elementAt(elements, rows[i])) ? 1 : 0;
        }
    }
}
