package dev.catena.engine.internal.search;

import dev.catena.engine.internal.run.PlanReport;
import org.jspecify.annotations.Nullable;

/** The end of a search: every slot is filled. */
final class Completion implements Step {
    private @Nullable Matches pending;

    @Override
    public void open(Matches input) {
        pending = input;
    }

    @Override
    public @Nullable Matches next() {
        Matches complete = pending;
        pending = null;
        return complete;
    }

    @Override
    public void describeRun(PlanReport report, int depth) {}

    @Override
    public void describePlan(PlanReport report, int depth, double rows, @Nullable Matches sample) {}

    @Override
    public boolean isDrained() {
        return pending == null;
    }
}
