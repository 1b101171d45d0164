package dev.catena.internal.strategy.rewrite;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;

/**
 * Lets TinkerPop's strategy keep the first steps of a computer's traversal at their vertex, unless it would misjudge
 * them: it looks through a count at the end of a {@code map()}, and takes the number for an element.
 */
final class MessagePassingReductionStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        if (traversal.isRoot()
                && !observers.anywhere(step -> step instanceof TraversalMapStep || step instanceof TraversalFlatMapStep)
                && !observers.seesMoves()) {
            org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.optimization
                    .MessagePassingReductionStrategy.instance()
                    .apply(traversal);
        }
    }
}
