package dev.catena.internal.lift;

import dev.catena.internal.step.PlannedStep;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;

/** Questions about steps that several rewrites ask. */
public final class StepLists {
    private static final Set<Class<?>> SIMPLE = Set.of(
            CountGlobalStep.class,
            DedupGlobalStep.class,
            DiscardStep.class,
            ElementMapStep.class,
            FoldStep.class,
            IdStep.class,
            LabelStep.class,
            MaxGlobalStep.class,
            MeanGlobalStep.class,
            MinGlobalStep.class,
            OrderGlobalStep.class,
            PropertiesStep.class,
            PropertyMapStep.class,
            RangeGlobalStep.class,
            SumGlobalStep.class);

    private StepLists() {}

    @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
    public static List<Step<?, ?>> of(Traversal.Admin<?, ?> traversal) {
        return (List<Step<?, ?>>) (List<?>) traversal.getSteps();
    }

    /** Whether a step looks only at the traverser's object, follows no edge, and has no traversal inside. */
    public static boolean isSimple(Step<?, ?> step) {
        if (!SIMPLE.contains(step.getClass())
                || (step instanceof DedupGlobalStep<?> dedup
                        && !dedup.getScopeKeys().isEmpty())) {
            return false;
        }
        if (step instanceof TraversalParent parent) {
            for (Traversal.Admin<Object, Object> child : parent.getLocalChildren()) {
                if (!(child instanceof AbstractLambdaTraversal<?, ?> lambda) || lambda.getBypassTraversal() != null) {
                    return false;
                }
            }
        }
        return true;
    }

    public static boolean isLazyBarrier(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep<?> barrier
                && barrier.getMaxBarrierSize() == PlannedStep.Flow.LAZY_BARRIER_SIZE;
    }

    /** Whether a step takes the traverser to another element. */
    public static boolean moves(Step<?, ?> step) {
        return step instanceof VertexStep || step instanceof EdgeVertexStep || step instanceof EdgeOtherVertexStep;
    }

    public static boolean isPlainDedup(Step<?, ?> step) {
        return step instanceof DedupGlobalStep<?> dedup
                && dedup.getScopeKeys().isEmpty()
                && dedup.getLocalChildren().isEmpty();
    }

    /** Whether it is {@code simplePath()} over the whole path and its objects themselves. */
    public static boolean isSimplePath(Step<?, ?> step) {
        return step instanceof PathFilterStep<?> filter
                && filter.isSimple()
                && filter.getFromLabel() == null
                && filter.getToLabel() == null
                && filter.getLocalChildren().isEmpty();
    }

    /** Whether any step at any depth passes a test. */
    public static boolean anyWithin(Traversal.Admin<?, ?> traversal, Predicate<Step<?, ?>> test) {
        for (Step<?, ?> step : of(traversal)) {
            if (test.test(step)) {
                return true;
            } else if (step instanceof TraversalParent parent
                    && (anyWithin(parent.getLocalChildren(), test) || anyWithin(parent.getGlobalChildren(), test))) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyWithin(List<Traversal.Admin<Object, Object>> traversals, Predicate<Step<?, ?>> test) {
        for (Traversal.Admin<Object, Object> traversal : traversals) {
            if (anyWithin(traversal, test)) {
                return true;
            }
        }
        return false;
    }
}
