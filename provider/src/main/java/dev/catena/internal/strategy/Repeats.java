package dev.catena.internal.strategy;

import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.lift.StepLists;
import dev.catena.internal.lift.Surroundings;
import dev.catena.internal.lift.TargetPlans;
import dev.catena.internal.step.NearestPathStep;
import dev.catena.internal.strategy.rewrite.Effects;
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
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** Rewrites the usual loop for a shortest path into a search from both ends. */
final class Repeats {
    private Repeats() {}

    static boolean mayRewrite(Traversal.Admin<?, ?> root) {
        for (Step<?, ?> step : StepLists.of(root)) {
            if (step instanceof RepeatStep<?> repeat && !(repeat.getUntilTraversal() instanceof LoopTraversal)) {
                return true;
            }
        }
        return false;
    }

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
                searchFromBothEnds(root, i, repeat, body);
            }
        }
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
        Traversal.Admin<?, ?> until = repeat.getUntilTraversal();
        NearestPathStep.Targets targets = until == null || until instanceof AbstractLambdaTraversal
                ? null
                : TargetPlans.of(root, hop, StepLists.of(until));
        if (targets == null) {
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
}
