package dev.catena.internal.strategy.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;

/** Writes out {@code repeat(hops and has()).times(n)}, so that a pattern can take it. */
final class RepeatUnrollStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    /** Each step is a frame on the stack, where a loop is not. */
    private static final int MAX_STEPS = 500;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = steps.size() - 1; i >= 0 && !observers.onComputer(); i--) {
            if (steps.get(i) instanceof RepeatStep<?> repeat
                    && repeat.getEmitTraversal() == null
                    && repeat.getRepeatTraversal() != null
                    && repeat.getUntilTraversal() instanceof LoopTraversal<?> times) {
                List<Step<?, ?>> all = Steps.of(repeat.getRepeatTraversal());
                List<Step<?, ?>> body = all.subList(0, all.size() - 1);
                if (!body.isEmpty()
                        && times.getMaxLoops() > 0
                        && times.getMaxLoops() <= MAX_STEPS / body.size()
                        && body.stream().allMatch(RepeatUnrollStrategy::isStateless)
                        && !observers.seesMoves()) {
                    unroll(repeat, body, times.getMaxLoops(), observers);
                }
            }
        }
    }

    private static boolean isStateless(Step<?, ?> step) {
        return step instanceof VertexStep
                || step instanceof EdgeVertexStep
                || step instanceof EdgeOtherVertexStep
                || step instanceof HasStep
                || LazyBarrierStrategy.isLazyBarrier(step);
    }

    private static void unroll(RepeatStep<?> repeat, List<Step<?, ?>> body, long loops, Observers observers) {
        boolean merges = LazyBarrierStrategy.mayAddAfter(repeat, observers)
                && !LazyBarrierStrategy.isLazyBarrier(body.get(body.size() - 1));
        List<Step<?, ?>> unrolled = new ArrayList<>();
        for (long loop = 1; loop <= loops; loop++) {
            body.forEach(step -> unrolled.add(step.clone()));
            if (merges && (loop < loops || !(repeat.getNextStep() instanceof Barrier))) {
                unrolled.add(LazyBarrierStrategy.barrier(repeat.getTraversal()));
            }
        }
        Steps.replace(repeat, unrolled);
    }
}
