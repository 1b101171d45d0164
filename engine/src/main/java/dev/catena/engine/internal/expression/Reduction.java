package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Folds a list into one value, a member at a time. */
final class Reduction extends Loop {
    private final Evaluator initial;
    private final int totalColumn;
    private final Evaluator step;
    private final Vector total;
    private final int[] oneRow = new int[1];

    Reduction(Evaluators outer, Expression.Reduce loop) {
        super(outer, loop.list(), loop.member(), List.of(loop.step()));
        this.initial = outer.of(loop.initial());
        this.totalColumn = inner.layout().add(loop.total());
        this.step = inner.of(loop.step());
        this.total = execution.newVector();
    }

    @Override
    @Nullable
    Object over(List<?> values, Batch batch, int row) {
        oneRow[0] = row;
        total.repeat(initial.evaluate(batch, oneRow, 1), row, 1);
        members.setColumn(totalColumn, total);
        for (int from = 0; from < values.size(); from++) {
            load(values, from, 1, batch, row);
            total.repeat(step.evaluate(members, members.rows, 1), 0, 1);
        }
        return total.get(0);
    }
}
