package dev.catena.internal.interrupt;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.PredicateTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.HasContainerHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AllStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AnyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NoneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.SampleGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.CollectingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** TinkerPop looks for an interrupt between traversers. This makes its steps look within one, where that can be long. */
public final class Interrupts {
    private static final PrivateField<P<?>> OF_ALL = new PrivateField<>(AllStep.class, "predicate");
    private static final PrivateField<P<?>> OF_ANY = new PrivateField<>(AnyStep.class, "predicate");
    private static final PrivateField<P<?>> OF_NONE = new PrivateField<>(NoneStep.class, "predicate");
    private static final PrivateField<TraverserSet<?>> SORTED =
            new PrivateField<>(CollectingBarrierStep.class, "traverserSet");
    private static final PrivateField<Random> RANDOM = new PrivateField<>(SampleGlobalStep.class, "random");

    private Interrupts() {}

    public static void check() {
        if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
        }
    }

    /** Covers the regular expressions of a traversal's own steps. */
    public static void coverPredicates(Traversal.Admin<?, ?> traversal) {
        if (traversal instanceof PredicateTraversal<?> option && option.getPredicate() instanceof P<?> predicate) {
            InterruptibleRegex.installIn(predicate);
        }
        for (Step<?, ?> step : traversal.getSteps()) {
            if (step instanceof HasContainerHolder<?, ?> has) {
                has.getHasContainers().forEach(container -> InterruptibleRegex.installIn(container.getPredicate()));
            } else if (step instanceof IsStepContract<?> is) {
                InterruptibleRegex.installIn(is.getPredicate());
            } else if (step instanceof WherePredicateStep<?> where) {
                where.getPredicate().ifPresent(InterruptibleRegex::installIn);
            } else if (step instanceof AllStep) {
                InterruptibleRegex.installIn(OF_ALL.get(step));
            } else if (step instanceof AnyStep) {
                InterruptibleRegex.installIn(OF_ANY.get(step));
            } else if (step instanceof NoneStep) {
                InterruptibleRegex.installIn(OF_NONE.get(step));
            }
        }
    }

    /** Covers a step that sorts or samples all its input. */
    public static void coverLoops(Step<?, ?> step) {
        if (step instanceof OrderGlobalStep) {
            SORTED.set(step, new CheckedSort<>());
        } else if (step instanceof SampleGlobalStep && !(RANDOM.get(step) instanceof CheckedRandom)) {
            RANDOM.set(step, new CheckedRandom(Objects.requireNonNull(RANDOM.get(step))));
        }
    }

    /** The same order. A shuffle is left as it is, since TinkerPop knows it by identity. */
    @SuppressWarnings("unchecked") // It is given what the original would have been.
    public static Comparator<Object> covered(Comparator<?> order) {
        Comparator<Object> original = (Comparator<Object>) order;
        return Order.shuffle.equals(order) || original instanceof CheckedOrder ? original : new CheckedOrder(original);
    }

    private static final class CheckedSort<S> extends TraverserSet<S> {
        private static final long serialVersionUID = 1;

        @Override
        public void sort(Comparator<Traverser<S>> order) {
            super.sort(covered(order)::compare);
        }
    }

    private record CheckedOrder(Comparator<Object> order) implements Comparator<Object>, Serializable {
        @Override
        public int compare(Object left, Object right) {
            check();
            return order.compare(left, right);
        }

        @Override
        public String toString() {
            return order.toString();
        }
    }

    /** {@code sample()} draws once for each unit of bulk, and for ever if no weight is positive. */
    private static final class CheckedRandom extends Random {
        private static final long serialVersionUID = 1;

        private final Random seeded;

        CheckedRandom(Random seeded) {
            this.seeded = seeded;
        }

        @Override
        public double nextDouble() {
            check();
            return seeded.nextDouble();
        }
    }
}
