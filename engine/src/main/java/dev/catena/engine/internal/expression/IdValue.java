package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.ScalarFunction;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import org.jspecify.annotations.Nullable;

/** An element's id. */
final class IdValue extends Evaluator {
    private final Execution execution;
    private final ScalarFunction otherwise;
    private final Evaluator subject;
    private final Vector result;

    IdValue(Evaluators evaluators, Expression.Id id) {
        this.execution = evaluators.execution();
        this.otherwise = id.otherwise();
        this.subject = evaluators.of(id.subject());
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        Vector elements = subject.evaluate(batch, rows, count);
        if (!elements.type.isElement()) {
            return FunctionCall.apply(execution, otherwise, new Vector[] {elements}, batch, rows, count, result);
        }
        Transaction transaction = execution.transaction();
        Kind kind = elements.type.kind();
        @Nullable Object[] ids = result.asObjects(batch.extent);
        for (int i = 0; i < count; i++) {
            long ref = elements.longs[rows[i]];
            ids[rows[i]] = ref < 0 || transaction.hasRemoved(kind, ref)
                    ? null
                    : execution.dialect.fromStored(transaction.id(kind, ref));
        }
        result.narrow(rows, count);
        return result;
    }
}
