package dev.catena.internal.strategy;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.PlanReport;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.step.NearestPathStep;
import dev.catena.internal.step.SearchPool;
import dev.catena.internal.strategy.rewrite.Effects;
import dev.catena.internal.strategy.rewrite.Rewrites;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** Rewrites the two usual loops over {@code simplePath()}: a fixed number of hops, and the shortest path. */
final class Repeats {
    private static final int MAX_UNROLLED_LOOPS = 8;

    /** Targets that take more than a few seeks to find may cost more than the loop does. */
    private static final int MAX_TARGET_RECORDS = 100;

    private Repeats() {}

    static void rewrite(Traversal.Admin<?, ?> root) {
        List<Step<?, ?>> steps = StepLists.of(root);
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof RepeatStep<?> repeat
                    && repeat.getEmitTraversal() == null
                    && repeat.getRepeatTraversal() != null
                    && !new Surroundings(root).seesEveryMove()) {
                List<Step<?, ?>> all = StepLists.of(repeat.getRepeatTraversal());
                List<Step<?, ?>> body = List.copyOf(all.subList(0, all.size() - 1));
                if (body.stream().anyMatch(step -> !step.getLabels().isEmpty())) {
                    continue;
                }
                if (repeat.getUntilTraversal() instanceof LoopTraversal<?> times) {
                    unroll(root, i, body, times.getMaxLoops());
                } else {
                    searchFromBothEnds(root, i, repeat, body);
                }
            }
        }
    }

    /** TinkerPop unrolls the same loops when they have no {@code simplePath()}. */
    private static void unroll(Traversal.Admin<?, ?> root, int position, List<Step<?, ?>> body, long loops) {
        if (loops < 1
                || loops > MAX_UNROLLED_LOOPS
                || !Rewrites.isOn(RepeatUnrollStrategy.class, root)
                || body.stream().noneMatch(StepLists::isSimplePath)
                || !body.stream()
                        .allMatch(
                                step -> Walk.moves(step) || step instanceof HasStep || StepLists.isSimplePath(step))) {
            return;
        }
        List<String> labels = List.copyOf(StepLists.of(root).get(position).getLabels());
        root.removeStep(position);
        int end = position;
        for (int i = 0; i < loops; i++) {
            for (Step<?, ?> step : body) {
                root.addStep(end++, step.clone());
            }
        }
        labels.forEach(StepLists.of(root).get(end - 1)::addLabel);
    }

    private static void searchFromBothEnds(
            Traversal.Admin<?, ?> root, int position, RepeatStep<?> repeat, List<Step<?, ?>> body) {
        VertexStep<?> hop = onlyHop(body);
        Step<?, ?> next = repeat.getNextStep();
        boolean mayDropPath = next instanceof PathStep && Effects.isPure(next);
        if (hop == null
                || !isLimitOfOne(mayDropPath ? next.getNextStep() : next)
                || repeat.untilFirst
                || !repeat.getLabels().isEmpty()
                || !onlyFindsVertices(StepLists.of(root).subList(0, position))) {
            return;
        }
        SearchPool targets = targets(repeat.getUntilTraversal());
        if (targets == null || !areCheapToFind(targets, root)) {
            return;
        }
        EdgeSelection edges = new EdgeSelection(hop.getDirection(), List.of(hop.getEdgeLabels()));
        root.removeStep(position);
        Traversal.Admin<Object, Object> loop = new DefaultTraversal<>();
        NearestPathStep.Question question = new NearestPathStep.Question(edges, hop.returnsEdge(), targets);
        Traversal.Admin<Object, Object> use = new DefaultTraversal<>();
        root.addStep(position, new NearestPathStep(root, question, loop, use));
        use.addStep(mayDropPath ? next.clone() : new IdentityStep<>(use));
        root.getGraph().ifPresent(loop::setGraph);
        loop.addStep(repeat);
    }

    /** Whether each path so far is one vertex of this graph. */
    private static boolean onlyFindsVertices(List<Step<?, ?>> steps) {
        return !steps.isEmpty()
                && steps.get(0) instanceof GraphStep<?, ?> start
                && start.isStartStep()
                && start.returnsVertex()
                && steps.stream().skip(1).allMatch(HasStep.class::isInstance);
    }

    /** The hop of a body that goes to each neighbour and then asks for a simple path. */
    private static @Nullable VertexStep<?> onlyHop(List<Step<?, ?>> body) {
        if (body.isEmpty()
                || !(body.get(0) instanceof VertexStep<?> hop)
                || body.size() != (hop.returnsEdge() ? 3 : 2)
                || !StepLists.isSimplePath(body.get(body.size() - 1))
                || Arrays.asList(hop.getEdgeLabels()).contains(null)) {
            return null;
        }
        boolean crosses = hop.returnsVertex()
                || body.get(1) instanceof EdgeOtherVertexStep
                || (body.get(1) instanceof EdgeVertexStep end
                        && end.getDirection() != Direction.BOTH
                        && end.getDirection() == hop.getDirection().opposite());
        return crosses ? hop : null;
    }

    /** A limit has by now been moved in front of a {@code path()} that cannot drop a traverser. */
    private static boolean isLimitOfOne(Step<?, ?> step) {
        return step instanceof RangeGlobalStep<?> range && range.getLowRange() == 0 && range.getHighRange() == 1;
    }

    private static @Nullable SearchPool targets(Traversal.@Nullable Admin<?, ?> until) {
        if (until == null
                || until instanceof AbstractLambdaTraversal
                || until.getSteps().isEmpty()) {
            return null;
        }
        PatternBuilder builder = Pattern.builder(Dialect.GREMLIN);
        int target = SlotNames.vertex(builder);
        for (Step<?, ?> step : StepLists.of(until)) {
            if (!(step instanceof HasStep<?> has)
                    || !has.getHasContainers().stream().allMatch(Conditions::canLift)) {
                return null;
            }
            has.getHasContainers().forEach(container -> Conditions.add(builder, target, container));
        }
        return new SearchPool(builder.build(new Goal.Rows(Slots.of(target))));
    }

    private static boolean areCheapToFind(SearchPool targets, Traversal.Admin<?, ?> root) {
        Search search = targets.take(root.getGraph().orElseThrow(), true);
        long records = search.report().lines().stream()
                .mapToLong(PlanReport.Line::estimatedRecords)
                .sum();
        targets.give(search);
        return records <= MAX_TARGET_RECORDS;
    }
}
