package dev.catena.internal.strategy.rewrite;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;

/** Drops {@code identity()}, but never the last step that a traversal has: one with no steps gives nothing. */
final class IdentityRemovalStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (steps.get(i) instanceof IdentityStep<?> identity
                    && (i > 0 || (identity.getLabels().isEmpty() && !isEnd(identity.getNextStep())))
                    && (identity.getLabels().isEmpty() || !observers.readsPath())) {
                Steps.remove(identity);
            }
        }
    }

    private static boolean isEnd(Step<?, ?> step) {
        return step instanceof EmptyStep
                || step instanceof ComputerAwareStep.EndStep
                || step instanceof RepeatStep.RepeatEndStep;
    }
}
