package dev.catena.internal.strategy.rewrite;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;

/** Where the order of traversers is promised and seen. Merging moves each duplicate up to the first of its kind. */
final class Ordering {
    private static final Set<Class<?>> BLIND_TO_DUPLICATES_PLACE = Set.of(
            CountGlobalStep.class,
            DedupGlobalStep.class,
            GroupCountStep.class,
            MaxGlobalStep.class,
            MeanGlobalStep.class,
            MinGlobalStep.class,
            OrderGlobalStep.class,
            SumGlobalStep.class);

    private Ordering() {}

    static boolean mattersAfter(Step<?, ?> step) {
        return isPromised(step) && isSeen(step);
    }

    static boolean isPromised(Step<?, ?> last) {
        for (Step<?, ?> step = last; !(step instanceof EmptyStep); step = step.getPreviousStep()) {
            if (step instanceof ReducingBarrierStep) {
                return false;
            } else if (!(step instanceof FilterStep) && Steps.any(step, Ordering::givesOrder)) {
                return true;
            }
        }
        return Steps.isGlobalChild(last.getTraversal()) && isPromised(Steps.parent(last.getTraversal()));
    }

    private static boolean givesOrder(Step<?, ?> step) {
        return step instanceof OrderGlobalStep
                || step instanceof UnfoldStep
                || (step instanceof InjectStep<?> inject && inject.getInjections().length > 1);
    }

    private static boolean isSeen(Step<?, ?> last) {
        for (Step<?, ?> step = last.getNextStep(); !(step instanceof EmptyStep); step = step.getNextStep()) {
            if (BLIND_TO_DUPLICATES_PLACE.contains(step.getClass())) {
                return false;
            } else if (mayPickByPlace(step)) {
                return true;
            }
        }
        Traversal.Admin<?, ?> traversal = last.getTraversal();
        if (!Steps.isGlobalChild(traversal)) {
            return !Steps.isCondition(traversal);
        }
        Step<?, ?> parent = Steps.parent(traversal);
        return mayPickByPlace(parent) || isSeen(parent);
    }

    private static boolean mayPickByPlace(Step<?, ?> step) {
        if (step instanceof Barrier) {
            return !(step instanceof NoOpBarrierStep);
        }
        return step instanceof TraversalParent parent
                && parent.getGlobalChildren().stream()
                        .anyMatch(child -> Steps.of(child).stream().anyMatch(Ordering::mayPickByPlace));
    }
}
