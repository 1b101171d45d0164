package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;

/** Gives a variable a value, for the expression inside. */
final class Binding extends Evaluator {
    private final Evaluator value;
    private final int column;
    private final Evaluator body;

    Binding(Evaluator value, int column, Evaluator body) {
        this.value = value;
        this.column = column;
        this.body = body;
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        batch.setColumn(column, value.evaluate(batch, rows, count));
        return body.evaluate(batch, rows, count);
    }
}
