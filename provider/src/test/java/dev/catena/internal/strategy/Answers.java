package dev.catena.internal.strategy;

import dev.catena.CatenaGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Element;

/** Runs traversals as written, and puts answers in a form that two graphs can be compared in. */
final class Answers {
    private Answers() {}

    /**
     * The source without any optimisation, TinkerPop's or a provider's. No step with a parameter runs unreduced, and no
     * {@code local()} is asked for a result before it has a traverser, since TinkerPop's may then make one up.
     */
    @SuppressWarnings("unchecked")
    static GraphTraversalSource unoptimised(GraphTraversalSource g) {
        return (g.getGraph() instanceof CatenaGraph ? g : g.withStrategies(new FedLocals()))
                .withoutStrategies(g.getStrategies().toList().stream()
                        .filter(strategy -> strategy instanceof TraversalStrategy.OptimizationStrategy
                                || strategy instanceof TraversalStrategy.ProviderOptimizationStrategy)
                        .filter(strategy -> !(strategy instanceof GValueReductionStrategy))
                        .map(Object::getClass)
                        .toArray(Class[]::new));
    }

    /** How often each result came. A failure equals no other answer, not even the same failure. */
    static Map<String, Long> bag(Traversal<?, ?> traversal) {
        Map<String, Long> bag = new TreeMap<>();
        try {
            traversal.forEachRemaining(result -> bag.merge(text(result), 1L, Long::sum));
        } catch (RuntimeException failure) {
            return Map.of(
                    failure + " at " + Arrays.stream(failure.getStackTrace()).findFirst(), System.nanoTime());
        }
        return bag;
    }

    private static String text(Object result) {
        if (result instanceof Element element) {
            return "#" + element.id();
        } else if (result instanceof Path path) {
            return text(path.objects())
                    + path.labels().stream().map(TreeSet::new).toList();
        } else if (result instanceof List<?> list) {
            return list.stream().map(Answers::text).toList().toString();
        } else if (result instanceof Map<?, ?> map) {
            Map<String, String> sorted = new TreeMap<>();
            map.forEach((key, value) -> sorted.put(text(key), text(value)));
            return sorted.toString();
        }
        // Which of two equal numbers wins a tie is not defined.
        return result instanceof Number number ? String.valueOf(number.doubleValue()) : String.valueOf(result);
    }

    /** Follows each {@code local()} by a step that asks it nothing until it has a traverser. */
    private static final class FedLocals extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
            implements TraversalStrategy.FinalizationStrategy {
        @Override
        public void apply(Traversal.Admin<?, ?> traversal) {
            for (LocalStep<?, ?> local : TraversalHelper.getStepsOfClass(LocalStep.class, traversal)) {
                int position = 0;
                while (traversal.getSteps().get(position) != local) {
                    position++;
                }
                traversal.addStep(position + 1, new AfterLocal(traversal));
            }
        }
    }

    private static final class AfterLocal extends AbstractStep<Object, Object> {
        private boolean fed;

        AfterLocal(Traversal.Admin<?, ?> traversal) {
            super(traversal);
        }

        @Override
        protected Traverser.Admin<Object> processNextStart() {
            fed = fed || getPreviousStep().hasStarts();
            if (!fed) {
                throw FastNoSuchElementException.instance();
            }
            return starts.next();
        }

        @Override
        public void reset() {
            super.reset();
            fed = false;
        }
    }
}
