package dev.catena.internal.metering;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.interrupt.PrivateField;
import dev.catena.internal.value.StandIn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CombineStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProductStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AggregateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalRing;
import org.javatuples.Pair;

/**
 * Fits a traversal that is about to run with its meter, and makes its steps interruptible. Steps that can hold
 * something only tell the meter when to look; those that multiply sizes, or collect in local variables, tell it more.
 */
public final class Metering {
    private static final int SORTED_MEMBER_BYTES = 128;
    private static final int MEMBERS_WORTH_WATCHING = 16;
    private static final PrivateField<Traversal.Admin<Object, Object>> AGGREGATED =
            new PrivateField<>(AggregateStep.class, "aggregateTraversal");
    private static final PrivateField<Traversal.Admin<Object, Object>> FACTOR =
            new PrivateField<>(ProductStep.class, "valueTraversal");
    private static final PrivateField<Traversal.Admin<Object, Object>> APPENDED =
            new PrivateField<>(CombineStep.class, "valueTraversal");
    private static final PrivateField<List<Pair<Traversal.Admin<Object, Object>, Comparator<Object>>>> SORT_KEYS =
            new PrivateField<>(OrderLocalStep.class, "comparators");

    private static final PrivateField<List<Traversal.Admin<Object, Object>>> IN_RING =
            new PrivateField<>(TraversalRing.class, "traversals");

    /** The steps that make one value of the results of several children. */
    private static final Map<Class<?>, PrivateField<TraversalRing<?, ?>>> RINGS = Stream.<Class<?>>of(
                    PathStep.class, ProjectStep.class, SelectStep.class)
            .collect(Collectors.toUnmodifiableMap(type -> type, type -> new PrivateField<>(type, "traversalRing")));

    /** The steps of a typical short query, none of which holds or builds anything. */
    private static final Set<Class<?>> STREAMING = Set.of(
            CountGlobalStep.class,
            DiscardStep.class,
            EdgeVertexStep.class,
            ElementMapStep.class,
            GraphStep.class,
            IdStep.class,
            LabelStep.class,
            PropertiesStep.class,
            RangeGlobalStep.class,
            VertexStep.class);

    private final TraversalMeter meter;

    private Metering(TraversalMeter meter) {
        this.meter = meter;
    }

    /** Must come after every strategy. */
    public static void install(Traversal.Admin<?, ?> root, Supplier<Reservation> reservations) {
        if (root instanceof DefaultTraversal<?, ?> traversal && !root.getSteps().isEmpty()) {
            TraversalMeter meter = new TraversalMeter(traversal, reservations);
            if (root.getSteps().size() > 1 || !(root.getStartStep() instanceof StandIn)) {
                new Metering(meter).watch(root);
            }
            OutputTap.attach(traversal, meter);
        }
    }

    private void watch(Traversal.Admin<?, ?> traversal) {
        Interrupts.coverPredicates(traversal);
        for (Step<?, ?> step : traversal.getSteps()) {
            if (STREAMING.contains(step.getClass()) || step instanceof VertexComputing) {
                continue;
            }
            if (step instanceof TraversalParent parent) {
                parent.getLocalChildren().forEach(this::watch);
                parent.getGlobalChildren().forEach(this::watch);
            }
            if (step instanceof AbstractStep<?, ?> plain) {
                Interrupts.coverLoops(step);
                watch(plain);
            }
        }
    }

    private void watch(AbstractStep<?, ?> step) {
        if (step instanceof AggregateStep) {
            Set<Object> projected = new HashSet<>();
            tapChild(step, AGGREGATED, projected::add);
            InputTap.attach(step, traverser -> meter.expect(0), projected);
        } else if (step instanceof NoOpBarrierStep<?> barrier && barrier.getMaxBarrierSize() == LazyBarrier.SIZE) {
            LazyBarrier.watch(barrier, meter);
        } else if (RINGS.containsKey(step.getClass())) {
            watchParts(step, Objects.requireNonNull(RINGS.get(step.getClass()).get(step)));
        } else if (step instanceof ProductStep<?, ?> product) {
            watchProduct(product);
        } else if (step instanceof OrderLocalStep<?, ?> order) {
            watchSort(order);
        } else if (step instanceof RepeatStep<?> repeat && gathersExits(repeat)) {
            List<Object> gathered = new ArrayList<>();
            InputTap.attach(step, traverser -> keep(gathered, traverser), gathered);
        } else {
            if (step instanceof CombineStep) {
                tapChild(
                        step,
                        APPENDED,
                        list -> meter.expect(HeapSize.times(Growth.COPIED_SLOT_BYTES, Growth.members(list))));
            }
            ToLongFunction<Traverser<Object>> growth = Growth.of(step, meter::limit);
            if (growth != null) {
                InputTap.attach(step, traverser -> meter.expect(growth.applyAsLong(traverser)));
            } else if (step instanceof SackValueStep) {
                InputTap.attach(step, traverser -> meter.expect(growthOfSack(traverser.sack())));
            } else if (step instanceof Barrier
                    || step instanceof ComputerAwareStep
                    || step instanceof MatchStep.MatchEndStep) {
                InputTap.attach(step, traverser -> meter.expect(0));
            }
        }
    }

    /** Such a loop lists the traversers that leave at once, until its input ends. */
    private static boolean gathersExits(RepeatStep<?> repeat) {
        return repeat.untilFirst
                && repeat.getRepeatTraversal() != null
                && TraversalHelper.hasStepOfAssignableClassRecursively(Barrier.class, repeat.getRepeatTraversal());
    }

    /** A sack that is added to itself, or multiplied by itself, doubles. */
    private static long growthOfSack(Object sack) {
        return sack instanceof Number
                ? 4 * GremlinLayout.sizeOf(sack)
                : HeapSize.times(Growth.COPIED_SLOT_BYTES, Growth.members(sack));
    }

    /** Each part may fit, and all of them not, if they are collected or if there is one for each place in a path. */
    private void watchParts(AbstractStep<?, ?> step, TraversalRing<?, ?> ring) {
        List<Traversal.Admin<Object, Object>> children = Objects.requireNonNull(IN_RING.get(ring));
        if (step instanceof PathStep ? !children.isEmpty() : children.stream().anyMatch(Metering::collects)) {
            List<Object> parts = new ArrayList<>();
            children.replaceAll(child -> new ChildTap(child, part -> keep(parts, part)));
            InputTap.attach(step, traverser -> parts.clear(), parts);
        }
    }

    private static boolean collects(Traversal.Admin<?, ?> child) {
        return TraversalHelper.anyStepRecursively(
                step -> step instanceof Barrier && !STREAMING.contains(step.getClass()), child);
    }

    private void watchProduct(ProductStep<?, ?> product) {
        long[] rowBytes = {0};
        Consumer<Object> factor = list -> meter.expect(HeapSize.times(rowBytes[0], Growth.members(list)));
        tapChild(product, FACTOR, factor);
        InputTap.attach(product, traverser -> {
            rowBytes[0] = HeapSize.times(Growth.PAIR_BYTES, Growth.members(traverser.get()));
            factor.accept(product.getParameterItems());
        });
    }

    /** The keys are replaced only when a long list comes, since that changes the step's text. */
    private void watchSort(OrderLocalStep<?, ?> order) {
        List<Object> keys = new ArrayList<>();
        boolean[] replaced = {false};
        InputTap.attach(
                order,
                traverser -> {
                    long members = Growth.members(traverser.get());
                    keys.clear();
                    meter.expect(HeapSize.times(SORTED_MEMBER_BYTES, members));
                    if (members > MEMBERS_WORTH_WATCHING && !replaced[0]) {
                        replaced[0] = true;
                        replaceSortKeys(order, key -> keep(keys, key));
                    }
                },
                keys);
    }

    @SuppressWarnings("unchecked") // The keys are only passed on.
    private static void replaceSortKeys(OrderLocalStep<?, ?> order, Consumer<Object> listener) {
        List<Pair<Traversal.Admin<Object, Object>, Comparator<Object>>> keys = new ArrayList<>();
        order.getComparators()
                .forEach(key -> keys.add(Pair.with(
                        new ChildTap((Traversal.Admin<Object, Object>) (Object) key.getValue0(), listener),
                        Interrupts.covered(key.getValue1()))));
        SORT_KEYS.set(order, keys);
    }

    private void keep(List<Object> kept, Object value) {
        Interrupts.check();
        kept.add(value);
        meter.expect(0);
    }

    private static void tapChild(
            Step<?, ?> step, PrivateField<Traversal.Admin<Object, Object>> field, Consumer<Object> listener) {
        Traversal.Admin<Object, Object> child = field.get(step);
        if (child != null) {
            field.set(step, new ChildTap(child, listener));
        }
    }
}
