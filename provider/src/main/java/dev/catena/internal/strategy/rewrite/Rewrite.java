package dev.catena.internal.strategy.rewrite;

import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValueHolder;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;

/** A strategy that works down from the top of a traversal, so that it studies the whole only once. */
abstract class Rewrite extends AbstractTraversalStrategy<TraversalStrategy.OptimizationStrategy>
        implements TraversalStrategy.OptimizationStrategy {
    private static final long serialVersionUID = 1;

    @Override
    public final void apply(Traversal.Admin<?, ?> traversal) {
        if (Steps.isTop(traversal)) {
            rewriteAll(traversal, new Observers(traversal));
        }
    }

    /** Rewrites the steps of one traversal, whose children have had their turn. */
    abstract void rewrite(Traversal.Admin<?, ?> traversal, Observers observers);

    private void rewriteAll(Traversal.Admin<?, ?> traversal, Observers observers) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof GValueHolder<?, ?> placeholder) {
                // No traversal is run again with other values, so rules need only know the real steps.
                placeholder.reduce();
            }
            if (!(steps.get(i) instanceof VertexProgramStep)) {
                for (Traversal.Admin<?, ?> child : Steps.children(steps.get(i))) {
                    if (!(child instanceof AbstractLambdaTraversal)) {
                        rewriteAll(child, observers);
                    }
                }
            }
        }
        rewrite(traversal, observers);
    }

    @Override
    public final Set<Class<? extends OptimizationStrategy>> applyPrior() {
        return Set.copyOf(Rewrites.classes().subList(0, Rewrites.position(getClass())));
    }

    @Override
    public final Set<Class<? extends OptimizationStrategy>> applyPost() {
        List<Class<? extends OptimizationStrategy>> all = Rewrites.classes();
        return Set.copyOf(all.subList(Rewrites.position(getClass()) + 1, all.size()));
    }
}
