package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;

/** A variable. */
final class ColumnValue extends Evaluator {
    private final int column;

    ColumnValue(int column) {
        this.column = column;
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        return batch.column(column);
    }
}
