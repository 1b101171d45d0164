package dev.catena.internal.lift;

import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.step.NearestPathStep;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.jspecify.annotations.Nullable;

/** Plans the searches for the vertices that end a loop. */
public final class TargetPlans {
    private TargetPlans() {}

    /** Null unless all the conditions are {@code has()}. */
    public static NearestPathStep.@Nullable Targets of(
            Traversal.Admin<?, ?> root, VertexStep<?> hop, List<Step<?, ?>> conditions) {
        Draft draft = new Draft(root.getSideEffects());
        Variable target = draft.variable(Item.Sort.VERTEX, null);
        Trail at = new Trail(null, new Item(target, Item.Sort.VERTEX), Set.of());
        Walk tests = new Walk(draft, Walk.Role.STREAM, at, new ArrayList<>());
        if (conditions.isEmpty()
                || !conditions.stream().allMatch(HasStep.class::isInstance)
                || !Steps.takeAll(tests, conditions)) {
            return null;
        }
        List<Node> all = new ArrayList<>(tests.nodes);
        all.add(0, new Node.Match(new Pattern(List.of(Slot.own(target, Slot.Holds.VERTEX)), List.of(), List.of())));
        List<Node> nearest = new ArrayList<>(around(draft, hop, target));
        nearest.addAll(tests.nodes);
        GraphAccess graph = GraphAccess.of(root.getGraph().orElseThrow());
        Function<List<Node>, PreparedPlan> prepare = nodes ->
                PlanCache.prepare(graph, new PlanCache.Key(new Plan(nodes), List.of(), List.of(target), Goal.ROWS));
        return new NearestPathStep.Targets(prepare.apply(all), prepare.apply(nearest), draft.parameters);
    }

    /** The vertices around one, the nearest first. The limit keeps later conditions from starting the search. */
    private static List<Node> around(Draft draft, VertexStep<?> hop, Variable target) {
        Supplier<Variable> unnamed = () -> draft.variable(Item.Sort.UNKNOWN, null);
        Variable start = unnamed.get();
        Variable path = unnamed.get();
        Side side = Hops.sideOf(hop.getDirection());
        List<String> types = List.of(hop.getEdgeLabels());
        Repetition.Hop step =
                new Repetition.Hop(side, types, unnamed.get(), unnamed.get(), unnamed.get(), Expression.TRUE);
        Repetition.Leg leg = new Repetition.Leg(List.of(step), 0, Repetition.UNBOUNDED, unnamed.get(), Expression.TRUE);
        Pattern pattern = new Pattern(
                List.of(
                        Slot.given(start, Slot.Holds.VERTEX),
                        Slot.own(path, Slot.Holds.PATH),
                        Slot.own(target, Slot.Holds.VERTEX)),
                List.of(new Link(
                        path,
                        start,
                        side,
                        types,
                        target,
                        true,
                        new Repetition(List.of(leg), Repetition.Selection.ONE, List.of(), null))),
                List.of());
        int next = draft.parameters.size();
        return List.of(
                new Node.Project(start, new Expression.Parameter(next, "start")),
                new Node.Match(pattern),
                new Node.Limit(
                        new Slice(new Expression.Constant(1L), new Expression.Parameter(next + 1, "most")), false));
    }
}
