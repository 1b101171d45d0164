package dev.catena.internal.value;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ConstantTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.ByModulating;
import org.apache.tinkerpop.gremlin.process.traversal.step.ComparatorHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.ListFunction;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** Makes the steps that sort or hash values do so by {@link GremlinValues#key}. */
final class KeyRules {
    private KeyRules() {}

    static void order(OrderGlobalStep<?, ?> step) {
        if (step.getLocalChildren().isEmpty()) {
            // Inside a group, the step has already settled how it compares.
            OrderGlobalStep<?, ?> copy = new OrderGlobalStep<>(step.getTraversal());
            copy.setLimit(step.getLimit());
            sortKeys(copy);
            StepEdits.replace(step, copy);
        } else {
            sortKeys(step);
        }
    }

    /** A user's own comparator sees the values as they are. */
    @SuppressWarnings("try") // A traversal's parent can be closed, and this closes none.
    static <T extends ComparatorHolder<?, ?> & TraversalParent & ByModulating> void sortKeys(T step) {
        if (step.getLocalChildren().isEmpty()) {
            step.modulateBy(new ConvertedTraversal(new IdentityTraversal<>(), Conversion.SORT_KEY));
            return;
        }
        List<? extends Pair<? extends Traversal.Admin<?, ?>, ? extends Comparator<?>>> keys =
                List.copyOf(step.getComparators());
        for (Pair<? extends Traversal.Admin<?, ?>, ? extends Comparator<?>> key : keys) {
            if (Order.asc.equals(key.getValue1()) || Order.desc.equals(key.getValue1())) {
                convert(step, key.getValue0(), Conversion.SORT_KEY);
            }
        }
    }

    static void dedup(DedupGlobalStep<?> step) {
        // A graph computer allows no modulator on labels but an id.
        if (!step.getScopeKeys().isEmpty() && TraversalHelper.onGraphComputer(step.getTraversal())) {
            return;
        }
        if (!step.getLocalChildren().isEmpty()) {
            convert(step, step.getLocalChildren().get(0).asAdmin(), Conversion.KEY);
        } else if (!step.getScopeKeys().isEmpty() || !ElementSteps.yieldsElements(step.getPreviousStep())) {
            step.modulateBy(new ConvertedTraversal(new IdentityTraversal<>(), Conversion.KEY));
        }
    }

    @SuppressWarnings("unchecked") // Only its results are touched, and as objects.
    private static void convert(TraversalParent step, Traversal.Admin<?, ?> modulator, Conversion conversion) {
        if (!(modulator instanceof ConvertedTraversal)) {
            step.replaceLocalChild(
                    modulator, new ConvertedTraversal((Traversal.Admin<Object, Object>) modulator, conversion));
        }
    }

    @SuppressWarnings("unchecked") // The seed is a map, of whatever the step puts in.
    static <E> void group(ReducingBarrierStep<?, E> step) {
        step.setSeedSupplier((Supplier<E>) GroupMap.Factory.INSTANCE);
    }

    /** @param constant the argument, unless that is a traversal */
    static void setOperation(
            Step<?, ?> step, @Nullable Object constant, BiFunction<Traversal.Admin<?, ?>, Object, Step<?, ?>> maker) {
        List<Traversal.Admin<Object, Object>> children = ((TraversalParent) step).getLocalChildren();
        Collection<?> members = ListFunction.asCollection(constant);
        StepEdits.convertOutput(step, Conversion.DISTINCT);
        if (!children.isEmpty() || members != null) {
            Traversal.Admin<Object, Object> argument =
                    children.isEmpty() ? new ConstantTraversal<>(constant) : children.get(0);
            StepEdits.replace(step, maker.apply(step.getTraversal(), new SetOperand(argument)));
        }
    }
}
