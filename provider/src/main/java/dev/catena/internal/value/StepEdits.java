package dev.catena.internal.value;

import java.util.function.BinaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Changes to the steps of a traversal. */
final class StepEdits {
    private StepEdits() {}

    static void convertInput(Step<?, ?> step, Conversion conversion) {
        insert(step, 0, conversion);
    }

    static void convertOutput(Step<?, ?> step, Conversion conversion) {
        insert(step, 1, conversion);
    }

    private static void insert(Step<?, ?> beside, int offset, Conversion conversion) {
        Traversal.Admin<?, ?> traversal = beside.getTraversal();
        traversal.addStep(position(beside) + offset, new ConvertStep(traversal, conversion));
    }

    /** The new step takes the old one's labels. */
    static void replace(Step<?, ?> step, Step<?, ?> by) {
        Traversal.Admin<?, ?> traversal = step.getTraversal();
        int position = position(step);
        TraversalHelper.copyLabels(step, by, false);
        traversal.removeStep(position);
        traversal.addStep(position, by);
        if (step instanceof Barrier && traversal.getParent() instanceof Grouping<?, ?, ?> grouping) {
            followBarrier(grouping);
        }
    }

    /** By identity, since steps of one class are equal. */
    private static int position(Step<?, ?> step) {
        int position = 0;
        while (step.getTraversal().getSteps().get(position) != step) {
            position++;
        }
        return position;
    }

    /** A group holds on to the first barrier of its values, and to that barrier's way of merging. */
    @SuppressWarnings("unchecked") // The barrier merges only what it has itself produced.
    private static <S, V> void followBarrier(Grouping<S, ?, V> grouping) {
        grouping.resetBarrierFromValueTraversal();
        if (grouping instanceof GroupSideEffectStep<S, ?, V> step) {
            Barrier<?> barrier = step.determineBarrierStep(step.getValueTraversal());
            BinaryOperator<?> merge = barrier == null
                    ? Operator.assign
                    : barrier.getMemoryComputeKey().getReducer();
            GroupReducer.install(
                    step, step.getSideEffectKey(), new GroupStep.GroupBiOperator<>((BinaryOperator<Object>) merge));
        }
    }
}
