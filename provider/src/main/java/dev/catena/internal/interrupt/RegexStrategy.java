package dev.catena.internal.interrupt;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;

/** Makes regular expressions interruptible on a graph computer, which applies strategies of its own to a copy. */
public final class RegexStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final long serialVersionUID = 1;
    private static final RegexStrategy INSTANCE = new RegexStrategy();

    private RegexStrategy() {}

    public static RegexStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        Interrupts.coverPredicates(traversal);
    }
}
