package dev.catena.internal.merge;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeEdgeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeElementStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Puts Catena's merge steps in place of TinkerPop's. Without it, concurrent merges can make duplicates. */
public final class MergeStrategy extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final long serialVersionUID = 1;
    private static final MergeStrategy INSTANCE = new MergeStrategy();

    private MergeStrategy() {}

    public static MergeStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        List<?> steps = traversal.getSteps();
        for (int i = 0; i < steps.size(); i++) {
            Object step = steps.get(i);
            if (step.getClass() == MergeVertexStep.class) {
                replaceVertexStep((MergeVertexStep<?>) step, traversal);
            } else if (step.getClass() == MergeEdgeStep.class) {
                replaceEdgeStep((MergeEdgeStep<?>) step, traversal);
            }
        }
    }

    private static <S> void replaceVertexStep(MergeVertexStep<S> step, Traversal.Admin<?, ?> traversal) {
        replace(step, new CatenaMergeVertexStep<>(step), traversal);
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // TinkerPop declares these options as maps, though they give vertices.
    private static <S> void replaceEdgeStep(MergeEdgeStep<S> step, Traversal.Admin<?, ?> traversal) {
        CatenaMergeEdgeStep<S> ours = new CatenaMergeEdgeStep<>(step);
        if (step.getOutVTraversal() != null) {
            ours.addChildOption(Merge.outV, (Traversal.Admin) step.getOutVTraversal());
        }
        if (step.getInVTraversal() != null) {
            ours.addChildOption(Merge.inV, (Traversal.Admin) step.getInVTraversal());
        }
        replace(step, ours, traversal);
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // TinkerPop's getters and setters disagree on the type of the maps.
    private static <S, E> void replace(
            MergeElementStep<S, E, ?> step, MergeElementStep<S, E, ?> ours, Traversal.Admin<?, ?> traversal) {
        ours.setMerge((Traversal.Admin) step.getMergeTraversal());
        ours.setOnCreate((Traversal.Admin) step.getOnCreateTraversal());
        ours.setOnMatch((Traversal.Admin) step.getOnMatchTraversal());
        step.getProperties().forEach((key, values) -> values.forEach(value -> ours.addProperty(key, value)));
        if (step.getCallbackRegistry() != null) {
            step.getCallbackRegistry().getCallbacks().forEach(ours.getMutatingCallbackRegistry()::addCallback);
        }
        TraversalHelper.copyLabels(step, ours, false);
        TraversalHelper.replaceStep(step, ours, traversal);
    }
}
