package dev.catena.internal.strategy.rewrite;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;

/** Lets TinkerPop's strategy place its barriers, and takes out those that the rest of the traversal could notice. */
final class LazyBarrierStrategy extends Rewrite {
    private static final long serialVersionUID = 1;
    private static final int BARRIER_SIZE = 2500;

    static Step<?, ?> barrier(Traversal.Admin<?, ?> traversal) {
        return new NoOpBarrierStep<>(traversal, BARRIER_SIZE);
    }

    static boolean isLazyBarrier(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep<?> barrier && barrier.getMaxBarrierSize() == BARRIER_SIZE;
    }

    static boolean mayAddAfter(Step<?, ?> step, Observers observers) {
        return observers.has(LazyBarrierStrategy.class) && observers.mayMergeAfter(step);
    }

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        List<Step<?, ?>> before = List.copyOf(Steps.of(traversal));
        org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy.instance()
                .apply(traversal);
        for (Step<?, ?> step : before) {
            Step<?, ?> next = step.getNextStep();
            if (isLazyBarrier(next) && before.stream().noneMatch(old -> old == next)) {
                // On the barrier, a label would not be set again for an object that a loop edge leads back to.
                Steps.moveLabels(next, step);
                if (!observers.mayMergeAfter(step)) {
                    Steps.remove(next);
                }
            }
        }
    }
}
