package dev.catena.internal.strategy;

import dev.catena.internal.lift.Lift;
import dev.catena.internal.lift.StepLists;
import dev.catena.internal.lift.Surroundings;
import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.step.ResultStep;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.StoreGraph;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MapStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * The optimiser. It replaces each run of steps that a plan can stand for by one planned step. Without it, everything
 * runs in written order and uses no index.
 */
public final class PatternStrategy extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final long serialVersionUID = 1;
    private static final PatternStrategy INSTANCE = new PatternStrategy();

    private PatternStrategy() {}

    public static PatternStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal instanceof AbstractLambdaTraversal
                || TraversalHelper.onGraphComputer(traversal)
                || !(traversal.getGraph().orElse(null) instanceof StoreGraph)) {
            return;
        }
        if (traversal.getEndStep() instanceof ResultStep result) {
            result.fuse(GraphAccess.of(traversal.getGraph().orElseThrow()).host());
            return;
        } else if (traversal.isRoot()) {
            Repeats.rewrite(traversal);
        }
        List<Step<?, ?>> steps = StepLists.of(traversal);
        for (int i = 0; i < steps.size(); i++) {
            Lift lift = Lift.at(traversal, i);
            if (lift != null) {
                lift.apply();
            }
        }
        if (!new Surroundings(traversal).seesEveryMove()) {
            removeBarriersBeforeLimits(traversal);
        }
    }

    /** A barrier that TinkerPop added between a planned step and a small limit would read thousands of results. */
    private static void removeBarriersBeforeLimits(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : List.copyOf(StepLists.of(traversal))) {
            if (step instanceof PlannedStep) {
                Step<?, ?> end = step.getNextStep();
                while (StepLists.isLazyBarrier(end) || isLazy(end)) {
                    end = end.getNextStep();
                }
                if (end instanceof RangeGlobalStep<?> range
                        && range.getHighRange() >= 0
                        && range.getHighRange() < PlannedStep.Flow.LAZY_BARRIER_SIZE
                        && !new Surroundings(traversal).seesEveryTraverser()) {
                    removeBarriers(traversal, step, end);
                }
            }
        }
    }

    private static boolean isLazy(Step<?, ?> step) {
        boolean passesOn = step instanceof FilterStep || step instanceof MapStep || step instanceof FlatMapStep;
        return passesOn && !(step instanceof Barrier) && !StepLists.moves(step);
    }

    private static void removeBarriers(Traversal.Admin<?, ?> traversal, Step<?, ?> start, Step<?, ?> end) {
        for (Step<?, ?> step = start.getNextStep(); step != end; step = step.getNextStep()) {
            if (StepLists.isLazyBarrier(step) && step.getLabels().isEmpty()) {
                List<Step<?, ?>> steps = StepLists.of(traversal);
                int position = 0;
                while (steps.get(position) != step) {
                    position++;
                }
                traversal.removeStep(position);
            }
        }
    }
}
