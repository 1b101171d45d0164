package dev.catena.internal.lift;

import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.step.Replaced;
import dev.catena.internal.step.Replay;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AggregateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.EdgeLabelVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** The replacement of one run of steps by a planned step. What follows the run says how little it needs of it. */
public final class Lift {
    private final Traversal.Admin<?, ?> traversal;
    private final List<Step<?, ?>> steps;
    private final Surroundings surroundings;
    private final Run run;
    private final List<Variable> outputs = new ArrayList<>(2);
    private Replay replay;
    private Goal.Repeats repeats = Goal.Repeats.LISTED;
    private boolean readsLess;

    private Lift(Traversal.Admin<?, ?> traversal, Surroundings surroundings, Run run) {
        this.traversal = traversal;
        this.steps = StepLists.of(traversal);
        this.surroundings = surroundings;
        this.run = run;
        this.replay = replay();
    }

    /** The lift of the steps from a position on, if there is one that is worth it. */
    public static @Nullable Lift at(Traversal.Admin<?, ?> traversal, int position) {
        List<Step<?, ?>> steps = StepLists.of(traversal);
        Surroundings surroundings = new Surroundings(traversal);
        Step<?, ?> first = steps.get(position);
        boolean starts = first instanceof GraphStep<?, ?> graph && graph.isStartStep();
        Run run = starts ? null : takingAll(steps, position, surroundings);
        if (run == null) {
            if (!(first instanceof GraphStep
                    || first instanceof VertexStep
                    || first instanceof FilterStep
                    || first instanceof RepeatStep)) {
                return null;
            }
            PlannedStep.Input takes = starts ? PlannedStep.Input.NONE : PlannedStep.Input.EACH;
            run = new Run(steps, position, surroundings, takes, false, false);
            boolean keepsPath = run.draft.losesPlaces && surroundings.seesPath(position, run.to);
            boolean keepsSack = run.draft.changesSack
                    && (keepsPath || surroundings.seesHistory(run.to) || surroundings.mayChangeGraph());
            if (keepsPath || keepsSack) {
                run = new Run(steps, position, surroundings, takes, keepsPath, keepsSack);
            }
            if (!keepsPath && keepsSack && run.draft.losesPlaces && surroundings.seesPath(position, run.to)) {
                run = new Run(steps, position, surroundings, takes, true, true);
            }
        }
        if (run.to == position || run.draft.hops == 0) {
            return null;
        }
        Lift lift = new Lift(traversal, surroundings, run);
        lift.heedNext();
        return lift.isWorthIt() ? lift : null;
    }

    /** A run whose results are new traversers, where nothing after it can tell. */
    private static @Nullable Run takingAll(List<Step<?, ?>> steps, int position, Surroundings surroundings) {
        Upstream upstream = new Upstream(steps, position);
        if (!Steps.isKnown(steps.get(position))
                || !surroundings.mayReadAhead()
                || !upstream.mayBeTakenWhole(surroundings.sideEffects())) {
            return null;
        }
        Run run = new Run(steps, position, surroundings, PlannedStep.Input.ALL, false, true);
        boolean seen = surroundings.seesHistory(run.to) || (!run.restarts() && surroundings.seesLabels(run.to));
        return !seen && run.draft.outerLabels.keySet().stream().allMatch(upstream::isLabelled) ? run : null;
    }

    /** The position of the first step that stays. */
    public int end() {
        return run.to;
    }

    /** The places that the rest of the traversal can tell were visited. */
    private Replay replay() {
        List<Trail> places = run.walk.trail.places();
        boolean all =
                places.size() <= 1 || (run.takes != PlannedStep.Input.ALL && surroundings.seesPath(run.from, run.to));
        boolean labelled =
                !all && places.stream().anyMatch(place -> !place.labels().isEmpty()) && surroundings.seesLabels(run.to);
        List<Replay.Visit> visits = new ArrayList<>(2);
        for (Trail place : places) {
            boolean isInput = place.previous() == null && run.takes == PlannedStep.Input.EACH;
            boolean isLast = place == run.walk.trail;
            if (isLast || (!place.labels().isEmpty() && (all || labelled)) || (all && !isInput)) {
                Replay.Move move = place.item().sort() == Item.Sort.WAY
                        ? Replay.Move.SEVERAL
                        : isInput || (all && place.endsLoop()) ? Replay.Move.NONE : Replay.Move.ONE;
                visits.add(new Replay.Visit(
                        move, outputs.size(), place.labels(), visits.isEmpty() && run.starts() ? null : place.mover()));
                if (move != Replay.Move.NONE) {
                    outputs.add(place.item().variable());
                }
            }
        }
        Item.Sort sort = run.walk.at().sort();
        return new Replay(visits, sort == Item.Sort.VERTEX ? Kind.VERTEX : sort == Item.Sort.EDGE ? Kind.EDGE : null);
    }

    private Step<?, ?> next() {
        return run.takenFromNext.isEmpty() ? skipBarriers(steps.get(run.to - 1).getNextStep()) : EmptyStep.instance();
    }

    private static Step<?, ?> skipBarriers(Step<?, ?> first) {
        Step<?, ?> step = first;
        while (StepLists.isLazyBarrier(step)) {
            step = step.getNextStep();
        }
        return step;
    }

    /** A step that looks at the results of all inputs stays, but those of one input can be counted or cut beforehand. */
    private void heedNext() {
        Step<?, ?> next = next();
        boolean counted = (next instanceof RangeGlobalStep ? next.getNextStep() : next) instanceof CountGlobalStep;
        if (surroundings.seesEveryMove()) {
            return;
        } else if (counted) {
            repeats = next instanceof CountGlobalStep ? Goal.Repeats.COUNTED : Goal.Repeats.WEIGHED;
            replay = Replay.FOR_COUNTING;
            outputs.clear();
            readsLess = true;
        } else if (StepLists.isPlainDedup(next) && replay.visits().size() == 1) {
            repeats = Goal.Repeats.IGNORED;
        } else if (run.draft.hops > 1 && (isWhole() || !surroundings.seesEveryTraverser())) {
            repeats = Goal.Repeats.WEIGHED;
        }
        if (run.takes == PlannedStep.Input.EACH
                && (isLocalChild() || !TraversalHelper.hasRepeatStepParent(traversal))) {
            cutEachInput(next);
        }
    }

    private void cutEachInput(Step<?, ?> next) {
        Step<?, ?> after = next instanceof OrderGlobalStep ? next.getNextStep() : next;
        while (next instanceof OrderGlobalStep && keepsOneForOne(after)) {
            after = after.getNextStep();
        }
        Walk cut = run.walk.branch(Walk.Role.WHOLE);
        if (after instanceof RangeGlobalStep<?> range
                && range.getHighRange() >= 0
                && (!(next instanceof OrderGlobalStep<?, ?> order) || Barriers.order(cut, order.getComparators()))) {
            Barriers.limit(cut, 0, range.getHighRange());
            run.walk.nodes.addAll(cut.nodes);
            readsLess |= next instanceof OrderGlobalStep;
        }
    }

    private static boolean keepsOneForOne(Step<?, ?> step) {
        return step instanceof EdgeOtherVertexStep
                || (step instanceof EdgeVertexStep end && end.getDirection() != Direction.BOTH)
                || StepLists.isLazyBarrier(step);
    }

    /** One hop or one look-up by id gains nothing, unless what follows spares it some reading. */
    private boolean isWorthIt() {
        boolean scans = steps.get(run.from) instanceof GraphStep<?, ?> search && search.getIds().length == 0;
        return readsLess
                || run.draft.hops + run.draft.conditions > 1
                || ((scans || run.takes == PlannedStep.Input.ALL) && run.to - run.from > 1)
                || steps.get(run.from) instanceof RepeatStep;
    }

    /** Then nothing is left that could write, or tell how traversers pass. */
    private boolean isWhole() {
        return run.starts() && run.to == steps.size() && traversal.isRoot();
    }

    private boolean isLocalChild() {
        return traversal.getParent().getLocalChildren().stream().anyMatch(child -> child == traversal);
    }

    private PlannedStep.Pace pace() {
        if (isWhole()) {
            return PlannedStep.Pace.FREE;
        } else if (surroundings.mayChangeGraph()) {
            return run.draft.hops > 1 && repeats == Goal.Repeats.LISTED && surroundings.writes()
                    ? PlannedStep.Pace.BARRIER
                    : PlannedStep.Pace.SINGLE;
        }
        Step<?, ?> next = next();
        return next instanceof ReducingBarrierStep
                        || next instanceof OrderGlobalStep
                        || next instanceof AggregateStep
                        || next instanceof DiscardStep
                ? PlannedStep.Pace.EXHAUSTIVE
                : PlannedStep.Pace.FREE;
    }

    public void apply() {
        // Verification comes last, when the steps that this one looks for would be gone.
        TraversalHelper.getRootTraversal(traversal)
                .getStrategies()
                .getStrategy(EdgeLabelVerificationStrategy.class)
                .ifPresent(check -> TraversalHelper.applyTraversalRecursively(check::apply, traversal));
        List<Variable> inputs = new ArrayList<>(0);
        if (run.takes == PlannedStep.Input.EACH) {
            inputs.addAll(run.draft.outerLabels.values());
            inputs.add(run.input);
        }
        PlanCache.Key key = new PlanCache.Key(run.plan(), inputs, outputs, Goal.ROWS.with(repeats));
        PreparedPlan plan =
                PlanCache.prepare(GraphAccess.of(traversal.getGraph().orElseThrow()), key);
        PlannedStep.Flow flow = new PlannedStep.Flow(run.takes, pace());
        List<Step<?, ?>> replaced = new ArrayList<>(steps.subList(run.from, run.to));
        if (!run.takenFromNext.isEmpty()) {
            replaced.add(new HasStep<>(traversal, run.takenFromNext.toArray(new HasContainer[0])));
            run.takenFromNext.forEach(((HasStep<?>) steps.get(run.to))::removeHasContainer);
        }
        for (int i = run.to - 1; i >= run.from; i--) {
            traversal.removeStep(i);
        }
        traversal.addStep(
                run.from,
                new PlannedStep(
                        traversal,
                        new PlannedStep.Form(plan, replay, flow),
                        run.draft.parameters.toArray(),
                        new Replaced(
                                replaced,
                                List.copyOf(run.draft.outerLabels.keySet()),
                                run.draft.pathOnly,
                                run.draft.sources,
                                surroundings.seesPathOf(replaced))));
    }
}
