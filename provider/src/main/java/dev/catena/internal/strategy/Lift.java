package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.step.Replaced;
import dev.catena.internal.step.Replay;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.EdgeLabelVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** The replacement of one run of steps by a planned step, whose goal comes from the steps that follow. */
final class Lift {
    private final Traversal.Admin<?, ?> traversal;
    private final Surroundings surroundings;
    private final Run run;
    private Replay replay;
    private Goal goal;

    private Lift(Traversal.Admin<?, ?> traversal, Surroundings surroundings, Run run) {
        this.traversal = traversal;
        this.surroundings = surroundings;
        this.run = run;
        this.replay = run.replay(surroundings);
        this.goal = new Goal.Rows(replay.needs());
    }

    /** The lift of the steps from a position on, if there is one that is worth it. */
    static @Nullable Lift at(Traversal.Admin<?, ?> traversal, int position) {
        List<Step<?, ?>> steps = StepLists.of(traversal);
        Surroundings surroundings = new Surroundings(traversal);
        Run run = new Run(steps, position, surroundings, true);
        if (run.length == 0) {
            return null;
        }
        Lift lift = new Lift(traversal, surroundings, run);
        if (run.tookDedup() && !(run.endsDistinct() && lift.replay.needs() == Slots.of(run.walk.at))) {
            lift = new Lift(traversal, surroundings, new Run(steps, position, surroundings, false));
        }
        lift.chooseGoal();
        return lift.isWorthIt() ? lift : null;
    }

    /** The position of the first step that stays. */
    int end() {
        return run.to;
    }

    private Step<?, ?> next() {
        return run.takenFromNext.isEmpty() ? skipBarriers(last().getNextStep()) : EmptyStep.instance();
    }

    private Step<?, ?> last() {
        return StepLists.of(traversal).get(run.to - 1);
    }

    private static Step<?, ?> skipBarriers(Step<?, ?> first) {
        Step<?, ?> step = first;
        while (Walk.isLazyBarrier(step)) {
            step = step.getNextStep();
        }
        return step;
    }

    private void chooseGoal() {
        if (surroundings.seesEveryMove()) {
            return;
        }
        Step<?, ?> next = next();
        long needs = replay.needs();
        boolean onlyResultIsSeen = run.walk.at >= 0 && needs == Slots.of(run.walk.at);
        if (next instanceof CountGlobalStep) {
            goal = run.tookDedup() ? new Goal.DistinctCount(needs) : new Goal.Counts(Slots.NONE);
            replay = Replay.FOR_COUNTING;
        } else if (run.tookDedup() || (StepLists.isPlainDedup(next) && onlyResultIsSeen)) {
            goal = new Goal.Distinct(needs);
        } else if (next instanceof RangeGlobalStep && next.getNextStep() instanceof CountGlobalStep) {
            goal = new Goal.Bulked(Slots.NONE);
            replay = Replay.FOR_COUNTING;
        } else {
            Goal top = next instanceof OrderGlobalStep<?, ?> order && run.walk.at >= 0 ? top(order, needs) : null;
            if (top != null) {
                goal = top;
            } else if (run.builder.slotCount() > 1 && !surroundings.seesEveryTraverser()) {
                goal = new Goal.Bulked(needs);
            }
        }
    }

    private @Nullable Goal top(OrderGlobalStep<?, ?> order, long needs) {
        Step<?, ?> after = order.getNextStep();
        while (keepsOneForOne(after)) {
            after = after.getNextStep();
        }
        List<? extends Pair<?, ? extends Comparator<?>>> keys = order.getComparators();
        Comparator<?> direction = keys.get(0).getValue1();
        String key = sortKey(keys.get(0).getValue0());
        if (!(after instanceof RangeGlobalStep<?> range)
                || range.getHighRange() < 0
                || key == null
                || (direction != Order.asc && direction != Order.desc)) {
            return null;
        }
        // Any other further key may drop the rows that lack it.
        for (Pair<?, ?> further : keys.subList(1, keys.size())) {
            if (!(further.getValue0() instanceof TokenTraversal) || Order.shuffle.equals(further.getValue1())) {
                return null;
            }
        }
        Operand limit = Operand.of(range.getHighRange());
        return new Goal.Top(needs, run.walk.at, key, direction == Order.desc, limit, keys.size() > 1);
    }

    /** {@code by(k)} and {@code by(values(k))} differ only for a key with several values, which no index orders. */
    private static @Nullable String sortKey(Object by) {
        if (by instanceof ValueTraversal<?, ?> value) {
            return value.getBypassTraversal() == null ? value.getPropertyKey() : null;
        }
        return by instanceof DefaultTraversal<?, ?> child
                        && child.getSteps().size() == 1
                        && child.getStartStep() instanceof PropertiesStep<?> values
                        && values.getReturnType() == PropertyType.VALUE
                        && values.getPropertyKeys().length == 1
                ? values.getPropertyKeys()[0]
                : null;
    }

    private static boolean keepsOneForOne(Step<?, ?> step) {
        return step instanceof EdgeOtherVertexStep
                || (step instanceof EdgeVertexStep end && end.getDirection() != Direction.BOTH)
                || Walk.isLazyBarrier(step);
    }

    /** One step alone gains nothing, unless its goal spares it some reading. */
    private boolean isWorthIt() {
        Step<?, ?> first = StepLists.of(traversal).get(run.from);
        if (run.builder.slotCount() == 0) {
            return false;
        }
        boolean readsLess = replay == Replay.FOR_COUNTING || goal instanceof Goal.Top;
        return run.length > 1 || readsLess || !(first instanceof GraphStep || Walk.moves(first));
    }

    private boolean isLocalChild() {
        return traversal.getParent().getLocalChildren().stream().anyMatch(child -> child == traversal);
    }

    void apply() {
        // Verification comes last, when the steps that this one looks for would be gone.
        TraversalHelper.getRootTraversal(traversal)
                .getStrategies()
                .getStrategy(EdgeLabelVerificationStrategy.class)
                .ifPresent(check -> TraversalHelper.applyTraversalRecursively(check::apply, traversal));
        long limit = next() instanceof RangeGlobalStep<?> range
                        && range.getHighRange() >= 0
                        && (isLocalChild() || !TraversalHelper.hasRepeatStepParent(traversal))
                ? range.getHighRange()
                : Long.MAX_VALUE;
        boolean readsAhead = goal instanceof Goal.Rows && run.builder.slotCount() > 1 && surroundings.writes();
        PlannedStep.Flow flow = new PlannedStep.Flow(run.starts, limit, readsAhead ? Walk.LAZY_BARRIER_SIZE : 1);
        List<Step<?, ?>> replaced = new ArrayList<>(StepLists.of(traversal).subList(run.from, run.to));
        boolean readsInput = !(replaced.get(0) instanceof GraphStep);
        if (!run.takenFromNext.isEmpty()) {
            replaced.add(new HasStep<>(traversal, run.takenFromNext.toArray(new HasContainer[0])));
            run.takenFromNext.forEach(((HasStep<?>) last().getNextStep())::removeHasContainer);
        }
        for (int i = run.to - 1; i >= run.from; i--) {
            traversal.removeStep(i);
        }
        Replaced original = new Replaced(replaced, readsInput, run.walk.variables.outerLabels());
        traversal.addStep(run.from, new PlannedStep(traversal, run.builder.build(goal), replay, flow, original));
    }
}
