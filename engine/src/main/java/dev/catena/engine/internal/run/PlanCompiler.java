package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import java.util.function.Predicate;

/** Makes the running parts of a plan. Operators and expressions contain each other, so both ask here. */
public interface PlanCompiler {
    Execution execution();

    /** @param inside is given the pipelines of the expression's subqueries */
    Evaluator expression(Expression expression, Layout layout, List<Pipeline> inside);

    /**
     * @param input the layout of the batches that it will be opened on
     * @param wanted which variables are read after it
     * @param joined whether it will be opened on many rows at once, and must tell which each result came from
     */
    Pipeline pipeline(Plan plan, Layout input, Predicate<Variable> wanted, boolean joined);

    /**
     * One that will be fed batches, and goes on where the pipeline around it has left off.
     *
     * @param boxes whether what its last sort or aggregation holds must outlast the transaction
     */
    Pipeline fedPipeline(Plan plan, Layout input, Predicate<Variable> wanted, boolean boxes);

    /** A compiler with an execution of its own, for another thread. */
    PlanCompiler forWorker();

    /** Labels of which a variable's vertex is known to have one; none if that is not known. For estimates only. */
    List<String> labelsOf(Variable variable);
}
