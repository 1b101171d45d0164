package dev.catena.internal.computer;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * After a barrier, TinkerPop runs {@code and()} and {@code or()} on copies of the elements, and a copy of a vertex has
 * no edges. Any other step sends a traverser back to its vertex, so this puts one in front of those that read edges.
 */
final class EdgeAccessStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final long serialVersionUID = 1;

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (!TraversalHelper.onGraphComputer(traversal) || !TraversalHelper.isGlobalChild(traversal)) {
            return;
        }
        for (int i = traversal.getSteps().size() - 1; i >= 0; i--) {
            if (traversal.getSteps().get(i) instanceof ConnectiveStep<?> connective && readsEdges(connective)) {
                traversal.addStep(i, new IdentityStep<>(traversal));
            }
        }
    }

    private static boolean readsEdges(ConnectiveStep<?> connective) {
        return connective.getLocalChildren().stream()
                .anyMatch(child -> TraversalHelper.hasStepOfAssignableClassRecursively(VertexStep.class, child));
    }

    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPost() {
        return Set.of(ProfileStrategy.class);
    }
}
