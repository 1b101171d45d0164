package dev.catena.engine.internal.search;

import dev.catena.engine.internal.run.PlanReport;
import dev.catena.engine.internal.run.RunMemory;
import org.jspecify.annotations.Nullable;

/** A step that fills no slot itself, and hands rows on to another. */
abstract class ForwardingStep implements Step {
    final Scope scope;
    final RunMemory.Account memory;
    boolean isOpen;

    ForwardingStep(Scope scope) {
        this.scope = scope;
        this.memory = scope.catalog.account();
    }

    abstract Step following();

    /** Hands a batch on, unless it is empty. */
    final void pass(Matches rows) {
        isOpen = rows.size > 0;
        if (isOpen) {
            following().open(rows);
        }
    }

    @Override
    public @Nullable Matches next() {
        Matches complete = isOpen ? following().next() : null;
        isOpen = complete != null;
        return complete;
    }

    /** Lets go of what it has collected. */
    abstract void release();

    @Override
    public void describeRun(PlanReport report, int depth) {
        following().describeRun(report, depth);
    }

    @Override
    public void describePlan(PlanReport report, int depth, double rows, @Nullable Matches sample) {
        following().describePlan(report, depth, rows, sample);
    }

    @Override
    public boolean isDrained() {
        return !isOpen || following().isDrained();
    }
}
