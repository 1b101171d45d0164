package dev.catena.cypher.internal;

import dev.catena.engine.internal.run.PlanReport;
import org.jspecify.annotations.Nullable;

/**
 * How a statement would run, or ran.
 *
 * @param gremlin the traversal that it was translated to
 * @param profiled whether it ran, so that the report has actual figures
 * @param records how many records the run read; null if it did not run, or ran in several transactions
 */
public record StatementPlan(
        String gremlin,
        PlanReport report,
        boolean profiled,
        @Nullable Long records) {}
