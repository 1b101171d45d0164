package dev.catena.internal.strategy;

import dev.catena.internal.lift.Lift;
import dev.catena.internal.lift.StepLists;
import dev.catena.internal.outline.OutlineCache;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.StoreGraph;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.OptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValueHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the start of a traversal before TinkerPop's strategies run, unless they might make the pattern longer. Applying
 * them takes longer than a short query does, so they are skipped if no step is left that they could improve,
 * or if a traversal with the same outline has been planned before.
 */
public final class ShortcutStrategy extends AbstractTraversalStrategy<TraversalStrategy.OptimizationStrategy>
        implements TraversalStrategy.OptimizationStrategy {
    private static final long serialVersionUID = 1;
    private static final ShortcutStrategy INSTANCE = new ShortcutStrategy(null, null);

    /** The strategies whose one application this instance belongs to; null for the instance that is only listed. */
    private final transient @Nullable CatenaStrategies owner;

    /** Is shown each traversal that this is applied to. */
    private final transient @Nullable Consumer<Traversal.Admin<?, ?>> listener;

    private transient boolean taken;

    /** That of a traversal which was not known, until it has been planned. */
    private transient @Nullable OutlineCache unknown;

    ShortcutStrategy(@Nullable CatenaStrategies owner, @Nullable Consumer<Traversal.Admin<?, ?>> listener) {
        this.listener = listener;
        this.owner = owner;
    }

    public static ShortcutStrategy instance() {
        return INSTANCE;
    }

    /** Is called when the traversal's steps have been lifted. */
    void planned() {
        if (unknown != null) {
            unknown.remember();
        }
        unknown = null;
    }

    private boolean recalls(Traversal.Admin<?, ?> root) {
        String optimisations = owner != null && root.getStrategies() == owner ? owner.optimisations() : null;
        unknown = optimisations == null
                ? null
                : OutlineCache.of(root, GraphAccess.of(root.getGraph().orElseThrow()), optimisations);
        taken = unknown != null && unknown.recall();
        unknown = taken ? null : unknown;
        return taken;
    }

    boolean wasTaken() {
        return taken;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (listener != null) {
            listener.accept(traversal);
        }
        Step<?, ?> start = traversal.getStartStep();
        boolean calls =
                start instanceof CallStep<?, ?> call && call.getLocalChildren().isEmpty();
        if (!traversal.isRoot()
                || !(start instanceof GraphStep || calls)
                || !isAllowed(traversal)
                || (!calls && recalls(traversal))
                || Repeats.mayRewrite(traversal)) {
            return;
        }
        Lift lift = calls ? null : Lift.at(traversal, 0);
        List<Step<?, ?>> steps = StepLists.of(traversal);
        if (lift != null && sortsForLaterRange(steps.subList(lift.end(), steps.size()))) {
            return;
        }
        boolean simple = true;
        for (int i = lift == null ? 1 : lift.end(); i < steps.size(); i++) {
            if (!StepLists.isSimple(steps.get(i))) {
                simple = false;
                if (mayJoinPatternLater(steps.get(i))) {
                    return;
                }
            }
        }
        if (lift != null) {
            lift.apply();
        }
        if (traversal.getStrategies() == owner) {
            taken = simple;
        }
    }

    private boolean isAllowed(Traversal.Admin<?, ?> traversal) {
        return traversal.getGraph().orElse(null) instanceof StoreGraph
                && (traversal.getStrategies() == owner
                        || CatenaStrategies.allowsLiftingFirst(
                                traversal.getStrategies().toList()));
    }

    /** Whether a range might yet be moved up to {@code order()}, where an index can serve the two. */
    private static boolean sortsForLaterRange(List<Step<?, ?>> rest) {
        return rest.size() > 2
                && rest.get(0) instanceof OrderGlobalStep
                && rest.stream().skip(2).anyMatch(RangeGlobalStep.class::isInstance);
    }

    /** Whether TinkerPop's strategies might move, unroll or resolve a step so that the pattern can take it too. */
    private static boolean mayJoinPatternLater(Step<?, ?> step) {
        return step instanceof FilterStep
                || step instanceof RepeatStep
                || step instanceof GValueHolder
                || (step instanceof TraversalParent parent
                        && TraversalHelper.anyStepRecursively(GValueHolder.class::isInstance, parent));
    }

    @Override
    public Set<Class<? extends OptimizationStrategy>> applyPost() {
        return CatenaStrategies.STOCK_OPTIMIZATIONS;
    }
}
