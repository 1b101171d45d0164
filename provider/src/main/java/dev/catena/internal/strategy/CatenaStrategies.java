package dev.catena.internal.strategy;

import dev.catena.internal.merge.MergeStrategy;
import dev.catena.internal.metering.Metering;
import dev.catena.internal.strategy.rewrite.Rewrites;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.StoreGraph;
import dev.catena.internal.value.ValueStrategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.OptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.ProviderOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.MatchPredicateStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.EdgeLabelVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.StandardVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * TinkerPop's strategies and Catena's. Every traversal copies its source's strategies and then applies them, so a
 * copy shares the list, and the iterator leaves out what {@link ShortcutStrategy} has made needless.
 *
 * <p>TinkerPop's own classes are listed, added and removed, since those are what users and drivers name. The iterator,
 * through which strategies are applied, gives their {@linkplain Rewrites stand-ins}.
 */
public final class CatenaStrategies implements TraversalStrategies {
    private static final long serialVersionUID = 1;
    private static final List<TraversalStrategy<?>> STOCK =
            GlobalCache.getStrategies(Graph.class).toList();

    static final Set<Class<? extends OptimizationStrategy>> STOCK_OPTIMIZATIONS = STOCK.stream()
            .filter(OptimizationStrategy.class::isInstance)
            .flatMap(strategy -> Stream.<TraversalStrategy<?>>of(strategy, Rewrites.standInFor(strategy)))
            .map(strategy -> strategy.getClass().asSubclass(OptimizationStrategy.class))
            .collect(Collectors.toUnmodifiableSet());

    @SuppressWarnings("serial") // The lists are the JDK's own, and strategies are serializable.
    private List<TraversalStrategy<?>> all;

    @SuppressWarnings("serial") // As for all of them.
    private List<TraversalStrategy<?>> applied;

    /** What is left to apply after the short cut; null if it may not be taken. */
    @SuppressWarnings("serial") // As for all of them.
    private @Nullable List<TraversalStrategy<?>> afterShortcut;

    /** The names of those that optimise; null if one of them is not known to depend on a traversal's outline alone. */
    private @Nullable String optimisations;

    private @Nullable OptionsStrategy options;

    private CatenaStrategies(List<TraversalStrategy<?>> strategies) {
        this.all = strategies;
        this.applied = strategies;
    }

    public static TraversalStrategies create() {
        return unplanned().addStrategies(ShortcutStrategy.instance(), PatternStrategy.instance());
    }

    /** For a graph that has no store to plan against. */
    public static TraversalStrategies unplanned() {
        // It moves where() and dedup() into match(), which a pattern does not need and which lets duplicates through.
        List<TraversalStrategy<?>> kept = STOCK.stream()
                .filter(strategy -> !(strategy instanceof MatchPredicateStrategy))
                .toList();
        return new CatenaStrategies(kept).addStrategies(LabelSetStrategy.instance(), ValueStrategy.instance());
    }

    @Override
    public TraversalStrategies addStrategies(TraversalStrategy<?>... strategies) {
        return become(asDefault().addStrategies(strategies));
    }

    @Override
    @SuppressWarnings({"unchecked", "rawtypes"}) // The interface's own signature.
    public TraversalStrategies removeStrategies(Class<? extends TraversalStrategy>... strategyClasses) {
        TraversalStrategies rest = asDefault().removeStrategies(strategyClasses);
        List<Class<?>> removed = Arrays.asList(strategyClasses);
        for (int i = 0; i < all.size(); i++) {
            if (removed.contains(applied.get(i).getClass())) {
                rest.removeStrategies(all.get(i).getClass());
            }
        }
        return become(rest);
    }

    private TraversalStrategies asDefault() {
        return new Sorted(all);
    }

    private TraversalStrategies become(TraversalStrategies sorted) {
        all = inFixedOrder(sorted.toList());
        applied = all.stream().<TraversalStrategy<?>>map(Rewrites::standInFor).toList();
        int shortcut = all.indexOf(ShortcutStrategy.instance());
        afterShortcut = shortcut >= 0 && allowsLiftingFirst(all)
                ? all.stream()
                        .skip(shortcut)
                        .filter(strategy -> !isSkipped(strategy))
                        .toList()
                : null;
        optimisations = afterShortcut == null || all.stream().anyMatch(CatenaStrategies::mustSeeSteps)
                ? null
                : all.stream()
                        .filter(CatenaStrategies::isSkipped)
                        .map(strategy -> strategy.getClass().getSimpleName())
                        .collect(Collectors.joining());
        options = getStrategy(OptionsStrategy.class).orElse(null);
        return this;
    }

    private static boolean mustSeeSteps(TraversalStrategy<?> strategy) {
        return strategy instanceof EdgeLabelVerificationStrategy
                || (strategy instanceof ProviderOptimizationStrategy
                        && !isSkipped(strategy)
                        && !(strategy instanceof MergeStrategy)
                        && !STOCK.contains(strategy));
    }

    @Nullable
    String optimisations() {
        return optimisations;
    }

    /**
     * TinkerPop's sort leaves open choices to hash codes, so plans would differ between runs. Its order is kept only
     * where another optimisation has asked for a place in it.
     */
    private static List<TraversalStrategy<?>> inFixedOrder(List<TraversalStrategy<?>> sorted) {
        List<TraversalStrategy<?>> optimizations = sorted.stream()
                .filter(OptimizationStrategy.class::isInstance)
                .sorted(Comparator.comparingInt(strategy -> Rewrites.position(strategy.getClass())))
                .toList();
        if (optimizations.stream()
                .anyMatch(strategy ->
                        !(strategy instanceof ShortcutStrategy) && Rewrites.position(strategy.getClass()) < 0)) {
            return List.copyOf(sorted);
        }
        Iterator<TraversalStrategy<?>> next = optimizations.iterator();
        List<TraversalStrategy<?>> fixed = new ArrayList<>(sorted);
        fixed.replaceAll(strategy -> strategy instanceof OptimizationStrategy ? next.next() : strategy);
        return List.copyOf(fixed);
    }

    /** Another optimisation may give steps a meaning of its own, and must see them before they are lifted. */
    static boolean allowsLiftingFirst(List<TraversalStrategy<?>> strategies) {
        return strategies.contains(PatternStrategy.instance())
                && strategies.stream()
                        .filter(OptimizationStrategy.class::isInstance)
                        .allMatch(CatenaStrategies::isSkipped);
    }

    private static boolean isSkipped(TraversalStrategy<?> strategy) {
        return STOCK_OPTIMIZATIONS.contains(strategy.getClass())
                || strategy instanceof ShortcutStrategy
                || strategy instanceof PatternStrategy
                || strategy instanceof LabelSetStrategy
                || strategy instanceof ProfileStrategy
                || strategy instanceof StandardVerificationStrategy;
    }

    @Override
    public Iterator<TraversalStrategy<?>> iterator() {
        return new Application();
    }

    @Override
    public List<TraversalStrategy<?>> toList() {
        return all;
    }

    @Override
    @SuppressWarnings("rawtypes") // The interface's own signature.
    public <T extends TraversalStrategy> Optional<T> getStrategy(Class<T> type) {
        for (TraversalStrategy<?> strategy : all) {
            if (type.isInstance(strategy)) {
                return Optional.of(type.cast(strategy));
            }
        }
        return Optional.empty();
    }

    @Override
    public CatenaStrategies clone() {
        CatenaStrategies copy = new CatenaStrategies(all);
        copy.applied = applied;
        copy.afterShortcut = afterShortcut;
        copy.optimisations = optimisations;
        copy.options = options;
        return copy;
    }

    @Override
    public String toString() {
        return StringFactory.traversalStrategiesString(this);
    }

    /** TinkerPop's collection, filled with strategies that are already in order. */
    private static final class Sorted extends DefaultTraversalStrategies {
        private static final long serialVersionUID = 1;

        Sorted(List<TraversalStrategy<?>> strategies) {
            traversalStrategies.addAll(strategies);
        }
    }

    /** One pass over the strategies, each applied before the next is asked for. At its end the traversal gets its meter. That is no strategy, so it cannot be taken out, and {@code explain()} does not list it. */
    private final class Application implements Iterator<TraversalStrategy<?>> {
        private final @Nullable List<TraversalStrategy<?>> shortened = afterShortcut;
        private final ShortcutStrategy shortcut =
                new ShortcutStrategy(shortened == null ? null : CatenaStrategies.this, this::meet);
        private List<TraversalStrategy<?>> strategies = applied;
        private int position;
        private boolean listensForRoot;
        private boolean metLongChain;
        private Traversal.@Nullable Admin<?, ?> root;

        private void meet(Traversal.Admin<?, ?> traversal) {
            if (traversal.isRoot() && traversal.getStrategies() == CatenaStrategies.this) {
                root = traversal;
            }
            if (LongChains.isLong(traversal)) {
                LongChains.check(traversal);
                metLongChain = true;
            }
        }

        @Override
        public boolean hasNext() {
            if (shortcut.wasTaken() || (position > 0 && strategies.get(position - 1) instanceof PatternStrategy)) {
                shortcut.planned();
            }
            if (shortened != null && shortcut.wasTaken() && strategies != shortened) {
                strategies = shortened;
                position = 0;
            }
            if (position < strategies.size() || !listensForRoot) {
                return true;
            }
            if (root != null && root.getGraph().orElse(null) instanceof StoreGraph graph) {
                TransactionOptions.apply(root, options, GraphAccess.of(graph));
                if (metLongChain) {
                    TraversalHelper.applyTraversalRecursively(LongChains::shorten, root);
                }
                Metering.install(root, GraphAccess.of(graph)::reserveMemory);
            }
            root = null;
            return false;
        }

        @Override
        public TraversalStrategy<?> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            TraversalStrategy<?> strategy =
                    position < strategies.size() ? strategies.get(position++) : new RootListener(this::meet);
            listensForRoot |= strategy instanceof ShortcutStrategy || strategy instanceof RootListener;
            return strategy instanceof ShortcutStrategy ? shortcut : strategy;
        }
    }

    /** Learns which traversal a pass is for, where the short cut, which otherwise does, was taken out. */
    private static final class RootListener extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
            implements TraversalStrategy.FinalizationStrategy {
        private static final long serialVersionUID = 1;

        private final transient @Nullable Consumer<Traversal.Admin<?, ?>> listener;

        RootListener(Consumer<Traversal.Admin<?, ?>> listener) {
            this.listener = listener;
        }

        @Override
        public void apply(Traversal.Admin<?, ?> traversal) {
            if (listener != null) {
                listener.accept(traversal);
            }
        }
    }
}
