package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.ScalarFunction;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import org.jspecify.annotations.Nullable;

/** Calls a language's function for each row. */
final class FunctionCall extends Evaluator {
    private final Execution execution;
    private final ScalarFunction function;
    private final Evaluator[] arguments;
    private final Vector[] values;
    private final Vector result;

    FunctionCall(Execution execution, ScalarFunction function, Evaluator[] arguments) {
        this.execution = execution;
        this.function = function;
        this.arguments = arguments;
        this.values = new Vector[arguments.length];
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        for (int i = 0; i < arguments.length; i++) {
            values[i] = arguments[i].evaluate(batch, rows, count);
        }
        return apply(execution, function, values, batch, rows, count, result);
    }

    static Vector apply(
            Execution execution,
            ScalarFunction function,
            Vector[] values,
            Batch batch,
            int[] rows,
            int count,
            Vector result) {
        @Nullable Object[] results = result.asObjects(batch.extent);
        @Nullable Object[] given = new Object[values.length];
        for (int i = 0; i < count; i++) {
            for (int argument = 0; argument < given.length; argument++) {
                given[argument] = values[argument].get(rows[i]);
            }
            results[rows[i]] = function.apply(execution.state(), given);
        }
        result.narrow(rows, count);
        return result;
    }
}
