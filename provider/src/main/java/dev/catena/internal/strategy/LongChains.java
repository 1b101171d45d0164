package dev.catena.internal.strategy;

import dev.catena.internal.lift.StepLists;
import dev.catena.internal.step.NodeStep;
import dev.catena.internal.step.PullStep;
import dev.catena.storage.LimitException;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AddEdgeStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AddVertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AddPropertyStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Keeps a traversal of thousands of steps from filling the stack. Runs of writes may have any length, and the rest is limited. */
final class LongChains {
    static final int MAX_STEPS = 2000;

    private LongChains() {}

    static boolean isLong(Traversal.Admin<?, ?> traversal) {
        return traversal.getSteps().size() > PullStep.STRIDE;
    }

    /** Comes before planning, whose time grows faster than the steps do. */
    static void check(Traversal.Admin<?, ?> traversal) {
        int steps = depthOf(traversal);
        for (Traversal.Admin<?, ?> inner = traversal; !inner.isRoot(); ) {
            inner = inner.getParent().asStep().getTraversal();
            steps += depthOf(inner);
        }
        if (steps > MAX_STEPS) {
            throw new LimitException("A traversal can have " + MAX_STEPS + " steps in a row, and this one has " + steps
                    + ". Pass the data as a list to inject() or unfold(), or divide the traversal");
        }
    }

    private static int depthOf(Traversal.Admin<?, ?> traversal) {
        int depth = 0;
        int run = 0;
        for (Step<?, ?> step : StepLists.of(traversal)) {
            run = isOneForOne(step) ? run + 1 : 0;
            // Cypher's steps become one plan.
            depth += run > PullStep.STRIDE || step instanceof NodeStep ? 0 : 1;
        }
        return depth;
    }

    /** Must come after every strategy. */
    static void shorten(Traversal.Admin<?, ?> traversal) {
        if (!isLong(traversal) || TraversalHelper.onGraphComputer(traversal)) {
            return;
        }
        List<Step<?, ?>> steps = StepLists.of(traversal);
        for (int end = steps.size(); end > 0; ) {
            int start = end;
            while (start > 0 && isOneForOne(steps.get(start - 1))) {
                start--;
            }
            if (end - start > PullStep.STRIDE) {
                traversal.addStep(end, new PullStep<>(traversal, end - start));
            }
            end = start - 1;
        }
    }

    private static boolean isOneForOne(Step<?, ?> step) {
        return step instanceof AddPropertyStepContract
                || step instanceof AddVertexStepContract
                || step instanceof AddEdgeStepContract
                || step instanceof ProfileStep;
    }
}
