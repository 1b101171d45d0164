package dev.catena.internal.strategy.rewrite;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.PathProcessor;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;

/** Has steps that read labels drop those that no later step reads, at any depth, so that traversers can merge again. */
final class PathRetractionStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        if (Steps.isTop(traversal)
                && observers.anywhere(step -> !labelsReadBy(step).isEmpty())
                && !observers.readsPath()
                && !observers.anywhere(EdgeOtherVertexStep.class::isInstance)) {
            Set<String> readLater = new HashSet<>();
            for (Step<?, ?> step = Steps.parent(traversal).getNextStep();
                    !(step instanceof EmptyStep);
                    step = step.getNextStep()) {
                addLabelsRead(step, readLater);
            }
            retract(traversal, readLater, observers);
        }
    }

    private static void retract(Traversal.Admin<?, ?> traversal, Set<String> readLater, Observers observers) {
        Set<String> live = new HashSet<>(readLater);
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step<?, ?> step = steps.get(i);
            // A match() keeps its own state in the path.
            boolean isClosed = step instanceof MatchStep || step instanceof VertexProgramStep;
            if (!isClosed && step instanceof PathProcessor processor && observers.mayMergeAfter(step)) {
                processor.setKeepLabels(new HashSet<>(live));
                if (traversal.isRoot() && isWorthABarrier(step) && observers.has(LazyBarrierStrategy.class)) {
                    traversal.addStep(i + 1, LazyBarrierStrategy.barrier(traversal));
                }
            }
            addLabelsRead(step, live);
            if (!isClosed && step instanceof TraversalParent parent) {
                parent.getGlobalChildren().forEach(child -> retract(child, live, observers));
                if (step instanceof LocalStep) {
                    retract(Steps.children(step).get(0), live, observers);
                }
            }
        }
    }

    private static boolean isWorthABarrier(Step<?, ?> step) {
        Step<?, ?> next = step.getNextStep();
        return !(step instanceof Barrier
                || next instanceof Barrier
                || next instanceof DiscardStep
                || next instanceof ProfileSideEffectStep
                || next instanceof EmptyStep);
    }

    private static void addLabelsRead(Step<?, ?> step, Set<String> labels) {
        labels.addAll(labelsReadBy(step));
        for (Traversal.Admin<?, ?> child : Steps.children(step)) {
            Steps.of(child).forEach(part -> addLabelsRead(part, labels));
        }
    }

    private static Set<String> labelsReadBy(Step<?, ?> step) {
        if (step instanceof MatchStep<?, ?> match) {
            Set<String> variables = new HashSet<>(match.getMatchStartLabels());
            variables.addAll(match.getMatchEndLabels());
            return variables;
        }
        return step instanceof Scoping scoping ? scoping.getScopeKeys() : Set.of();
    }
}
