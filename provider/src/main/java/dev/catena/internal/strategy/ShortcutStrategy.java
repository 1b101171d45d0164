package dev.catena.internal.strategy;

import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Applying TinkerPop's strategies takes longer than a short query does. This one goes before them. If the traversal
 * is one pattern and then steps that none of them could improve, it lifts the pattern and has them skipped.
 */
public final class ShortcutStrategy extends AbstractTraversalStrategy<TraversalStrategy.OptimizationStrategy>
        implements TraversalStrategy.OptimizationStrategy {
    private static final long serialVersionUID = 1;
    private static final ShortcutStrategy INSTANCE = new ShortcutStrategy(null);

    /** The strategies whose one application this instance belongs to; null for the instance that is only listed. */
    private final transient @Nullable CatenaStrategies owner;

    private transient boolean taken;

    ShortcutStrategy(@Nullable CatenaStrategies owner) {
        this.owner = owner;
    }

    public static ShortcutStrategy instance() {
        return INSTANCE;
    }

    boolean wasTaken() {
        return taken;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.getStrategies() != owner
                || !traversal.isRoot()
                || !(traversal.getStartStep() instanceof GraphStep)) {
            return;
        }
        Lift lift = Lift.at(traversal, 0);
        List<Step<?, ?>> steps = StepLists.of(traversal);
        for (int i = lift == null ? 1 : lift.end(); i < steps.size(); i++) {
            if (!StepLists.isSimple(steps.get(i))) {
                return;
            }
        }
        if (lift != null) {
            lift.apply();
        }
        taken = true;
    }

    @Override
    public Set<Class<? extends OptimizationStrategy>> applyPost() {
        return CatenaStrategies.STOCK_OPTIMIZATIONS;
    }
}
