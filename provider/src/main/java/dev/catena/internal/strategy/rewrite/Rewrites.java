package dev.catena.internal.strategy.rewrite;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.AdjacentToIncidentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;

/** Which rewrite stands in for which of TinkerPop's strategies, and the order in which they run. */
public final class Rewrites {
    private static final List<TraversalStrategy<?>> IN_ORDER = List.of(
            new IdentityRemovalStrategy(),
            new PathProcessorStrategy(),
            new ByModulatorOptimizationStrategy(),
            new RepeatUnrollStrategy(),
            new CountStrategy(),
            new InlineFilterStrategy(),
            new FilterRankingStrategy(),
            new IncidentToAdjacentStrategy(),
            new EarlyLimitStrategy(),
            AdjacentToIncidentStrategy.instance(),
            new OrderLimitStrategy(),
            new PathRetractionStrategy(),
            new LazyBarrierStrategy(),
            new MessagePassingReductionStrategy(),
            GValueReductionStrategy.instance());

    private static final List<Class<? extends TraversalStrategy.OptimizationStrategy>> CLASSES = IN_ORDER.stream()
            .<Class<? extends TraversalStrategy.OptimizationStrategy>>map(
                    strategy -> strategy.getClass().asSubclass(TraversalStrategy.OptimizationStrategy.class))
            .toList();

    private static final List<String> NAMES =
            CLASSES.stream().map(Class::getSimpleName).toList();

    private static final TraversalStrategy<?> CONNECTIVE = new ConnectiveStrategy();

    private Rewrites() {}

    /** What runs in a strategy's place, which for most is the strategy itself. */
    public static TraversalStrategy<?> standInFor(TraversalStrategy<?> strategy) {
        if (strategy instanceof org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ConnectiveStrategy) {
            return CONNECTIVE;
        }
        int position = position(strategy.getClass());
        return position < 0 ? strategy : IN_ORDER.get(position);
    }

    /** The place in the order of one of TinkerPop's optimisations or its stand-in; -1 for any other class. */
    public static int position(Class<?> strategy) {
        boolean isOurs = Rewrite.class.isAssignableFrom(strategy);
        return isOurs || Steps.isTinkerPops(strategy) ? NAMES.indexOf(strategy.getSimpleName()) : -1;
    }

    public static List<Class<? extends TraversalStrategy.OptimizationStrategy>> classes() {
        return CLASSES;
    }

    /** Whether a traversal has a strategy or its stand-in. The copies that {@code explain()} makes list the latter. */
    public static boolean isOn(Class<?> strategy, Traversal.Admin<?, ?> traversal) {
        int position = position(strategy);
        return traversal.getStrategies().toList().stream().anyMatch(listed -> position(listed.getClass()) == position);
    }
}
