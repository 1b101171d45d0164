package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.PlanCompiler;
import dev.catena.engine.internal.run.Seed;
import java.util.function.Predicate;

/**
 * Where in a pipeline an operator is made.
 *
 * @param input the layout of the batches that it is given
 * @param live which variables are read after it
 * @param boxes whether what it holds must outlast the transaction, since a caller may commit while reading on
 */
public record Site(PlanCompiler compiler, Seed seed, Layout input, Predicate<Variable> live, boolean boxes) {
    Execution execution() {
        return compiler.execution();
    }

    /** A copy of the variables that come in and are read after. */
    ColumnCopy carriedInto(Layout output) {
        return new ColumnCopy(execution(), input.variables(live), input, output);
    }

    /** Whether a variable is read after, and does not come in. */
    boolean isResult(Variable variable) {
        return live.test(variable) && !input.has(variable);
    }
}
