package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;

/** The number of edges in some paths. */
final class LengthValue extends Evaluator {
    private final int[] columns;
    private final long more;
    private final Vector result;

    LengthValue(Evaluators evaluators, Expression.Length length) {
        this.columns = evaluators.layout().columnsOf(length.paths());
        this.more = length.more();
        this.result = evaluators.execution().newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        long[] lengths = result.asLongs(Vector.Type.LONG, batch.extent);
        for (int i = 0; i < count; i++) {
            long length = more;
            for (int column = 0; column < columns.length && length != Vector.NULL; column++) {
                length = batch.column(columns[column]).get(rows[i]) instanceof Route route
                        ? length + route.edges().length
                        : Vector.NULL;
            }
            lengths[rows[i]] = length;
        }
        return result;
    }
}
