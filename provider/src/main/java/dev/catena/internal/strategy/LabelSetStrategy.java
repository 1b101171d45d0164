package dev.catena.internal.strategy;

import dev.catena.internal.dialect.LabelSetContainer;
import dev.catena.internal.lift.StepLists;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.structure.T;

/** Makes {@code hasLabel('A')} match a vertex whose label is {@code A::B}, in the steps that no pattern has taken. */
public final class LabelSetStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final long serialVersionUID = 1;
    private static final LabelSetStrategy INSTANCE = new LabelSetStrategy();

    private LabelSetStrategy() {}

    public static LabelSetStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : StepLists.of(traversal)) {
            if (step instanceof HasStep<?> has
                    && has.getHasContainers().stream().anyMatch(LabelSetStrategy::isStock)) {
                // All are taken out and put back, which keeps their order.
                List<HasContainer> containers = List.copyOf(has.getHasContainers());
                containers.forEach(has::removeHasContainer);
                for (HasContainer container : containers) {
                    has.addHasContainer(
                            isStock(container) ? new LabelSetContainer(container.getPredicate()) : container);
                }
            }
        }
    }

    private static boolean isStock(HasContainer container) {
        return container.getClass() == HasContainer.class
                && T.label.getAccessor().equals(container.getKey());
    }
}
