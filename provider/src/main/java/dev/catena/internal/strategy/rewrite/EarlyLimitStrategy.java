package dev.catena.internal.strategy.rewrite;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AddEdgeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AddVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyKeyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AddPropertyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.LambdaSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TraversalSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.SupplyingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Moves a range in front of the steps that give exactly one result for each traverser, and joins ranges that meet. */
final class EarlyLimitStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    private static final Set<Class<?>> ONE_FOR_ONE = Set.of(
            ConstantStep.class,
            CountLocalStep.class,
            EdgeOtherVertexStep.class,
            ElementMapStep.class,
            IdStep.class,
            LabelStep.class,
            OrderLocalStep.class,
            ProjectStep.class,
            PropertyKeyStep.class,
            PropertyMapStep.class,
            PropertyValueStep.class,
            SackStep.class);

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        boolean isGroupValue =
                traversal.getParent() instanceof Grouping<?, ?, ?> group && group.getValueTraversal() == traversal;
        if (isGroupValue) {
            return;
        }
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            if (step instanceof RangeGlobalStep<?> range) {
                Step<?, ?> place = range;
                while (mayPass(range, place.getPreviousStep())) {
                    place = place.getPreviousStep();
                }
                Steps.moveBefore(range, place);
                if (range.getPreviousStep() instanceof RangeGlobalStep<?> first) {
                    join(first, range);
                }
            }
        }
    }

    /**
     * A limit reads one traverser more than it keeps. Passing a write spares that one from being written, but a range
     * that skips, or that lies in a loop, lets through the others on purpose.
     */
    private static boolean mayPass(RangeGlobalStep<?> range, Step<?, ?> step) {
        if (step.getPreviousStep() instanceof EmptyStep) {
            return false;
        }
        boolean acts = step instanceof AddVertexStep
                || step instanceof AddEdgeStep
                || step instanceof AddPropertyStep
                || step instanceof TraversalSideEffectStep
                || step instanceof LambdaSideEffectStep;
        if (acts) {
            return range.getLowRange() == 0 && !TraversalHelper.hasRepeatStepParent(range.getTraversal());
        }
        return isOneForOne(step) && Effects.isPure(step);
    }

    /** A {@code by()} that finds nothing drops its traverser. */
    static boolean isOneForOne(Step<?, ?> step) {
        if (step instanceof PathStep || step instanceof MathStep) {
            return hasOnlyTokens(step);
        } else if (step instanceof SelectOneStep || step instanceof SelectStep) {
            return hasOnlyTokens(step) && labelsBefore(step).containsAll(((Scoping) step).getScopeKeys());
        } else if (step instanceof TraversalMapStep) {
            Traversal.Admin<?, ?> child = Steps.children(step).get(0);
            Step<?, ?> end = child.getEndStep();
            return end instanceof CountGlobalStep
                    || end instanceof FoldStep
                    || (!(end instanceof EmptyStep)
                            && Steps.of(child).stream().allMatch(EarlyLimitStrategy::isOneForOne));
        }
        return ONE_FOR_ONE.contains(step.getClass());
    }

    private static boolean hasOnlyTokens(Step<?, ?> step) {
        return Steps.children(step).stream()
                .allMatch(by -> by instanceof TokenTraversal || by instanceof IdentityTraversal);
    }

    /** The labels that every traverser at a step has. */
    private static Set<String> labelsBefore(Step<?, ?> step) {
        Set<String> labels = new HashSet<>();
        for (Step<?, ?> earlier = step.getPreviousStep();
                !(earlier instanceof EmptyStep);
                earlier = earlier.getPreviousStep()) {
            labels.addAll(earlier.getLabels());
            if (Steps.any(earlier, EarlyLimitStrategy::makesTraversers)) {
                break;
            }
        }
        return labels;
    }

    private static boolean makesTraversers(Step<?, ?> step) {
        return step instanceof ReducingBarrierStep
                || step instanceof SupplyingBarrierStep
                || step instanceof StartStep
                || Effects.isOpaque(step);
    }

    private static void join(RangeGlobalStep<?> first, RangeGlobalStep<?> second) {
        if (first.getLowRange() < 0
                || second.getLowRange() < 0
                || first.getHighRange() < -1
                || second.getHighRange() < -1) {
            return;
        }
        long end = first.getHighRange() < 0 ? Long.MAX_VALUE : first.getHighRange();
        long room = end - first.getLowRange();
        long low = first.getLowRange() + Math.min(room, second.getLowRange());
        long high = second.getHighRange() < 0 ? end : first.getLowRange() + Math.min(room, second.getHighRange());
        Steps.remove(second);
        Steps.replace(
                first, List.of(new RangeGlobalStep<>(first.getTraversal(), low, high == Long.MAX_VALUE ? -1 : high)));
    }
}
