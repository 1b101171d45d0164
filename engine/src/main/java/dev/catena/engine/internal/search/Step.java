package dev.catena.engine.internal.search;

import dev.catena.engine.internal.run.PlanReport;
import org.jspecify.annotations.Nullable;

/** Completes partial matches, in each way that there is. */
interface Step {
    /** It may narrow the batch and change its weights. */
    void open(Matches input);

    /** The next complete matches, never empty; or null. */
    @Nullable
    Matches next();

    /** Whether it is known, without reading, that no more will come of its input. */
    boolean isDrained();

    /** Adds the operators that have run. */
    void describeRun(PlanReport report, int depth);

    /**
     * Adds the operators that are expected to run.
     *
     * @param sample a partial match whose real degrees can be read, if there is just one
     */
    void describePlan(PlanReport report, int depth, double rows, @Nullable Matches sample);
}
