package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Members;
import dev.catena.internal.step.LateParameter;
import dev.catena.internal.step.PlannedStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.jspecify.annotations.Nullable;

/** The longest run of steps from some position that a plan can stand for. */
final class Run {
    final Draft draft;
    final Walk walk;
    final Variable input;
    final int from;

    final PlannedStep.Input takes;

    /** The position after its last step. */
    int to;

    /** Conditions that it has taken from the step at {@link #to}, which has others that it cannot take. */
    List<HasContainer> takenFromNext = List.of();

    /** The hop that has the ends of the edges which it starts from. */
    private @Nullable Link firstEdges;

    private boolean sorted;

    /**
     * @param keepsPath whether to stop where the whole path would no longer be known
     * @param keepsSack whether to stop at the first step that needs the sack
     */
    Run(
            List<Step<?, ?>> steps,
            int from,
            Surroundings surroundings,
            PlannedStep.Input takes,
            boolean keepsPath,
            boolean keepsSack) {
        this.from = from;
        this.to = from;
        this.takes = takes;
        this.draft = new Draft(surroundings.sideEffects());
        this.input = draft.named("input");
        draft.keepsPath = keepsPath;
        draft.upstream = takes == PlannedStep.Input.ALL ? new Upstream(steps, from) : null;
        Trail start = new Trail(
                null, new Item(input, draft.upstream == null ? Item.Sort.UNKNOWN : draft.upstream.sort()), Set.of());
        this.walk = new Walk(
                draft, takes == PlannedStep.Input.EACH ? Walk.Role.STREAM : Walk.Role.WHOLE, start, new ArrayList<>());
        walk.seesOuter = !starts();
        Object sack = starts() && !keepsSack ? surroundings.firstSack() : null;
        walk.sack = sack == null ? null : draft.parameter(sack);
        boolean keepsMoves = surroundings.seesEveryMove();
        while (to < steps.size() && mayGoOn(steps.get(to), keepsMoves, surroundings) && take(steps.get(to))) {
            to++;
        }
        if (to < steps.size()
                && steps.get(to) instanceof HasStep<?> has
                && has.getClass() == HasStep.class
                && mayGoOn(has, keepsMoves, surroundings)) {
            List<HasContainer> liftable =
                    has.getHasContainers().stream().filter(Conditions::canLift).toList();
            takenFromNext = !liftable.isEmpty() && Conditions.hasAll(walk, liftable) ? liftable : List.of();
        }
    }

    /** Whether it is the first of the whole traversal. */
    boolean starts() {
        return takes == PlannedStep.Input.NONE;
    }

    /** Whether its results are new traversers, as those of a reducing step are. */
    boolean restarts() {
        return !walk.trail.places().get(0).item().variable().equals(input);
    }

    private boolean mayGoOn(Step<?, ?> step, boolean keepsMoves, Surroundings surroundings) {
        if (keepsMoves) {
            return (to == from && starts()) || step instanceof HasStep;
        }
        // What comes after a sort must see the writes of later steps, and the engine would move it before the sort.
        return !sorted || step instanceof RangeGlobalStep || !surroundings.mayChangeGraph();
    }

    private boolean take(Step<?, ?> step) {
        if (!walk.attempt(walk.role, trial -> Steps.take(trial, step))) {
            return false;
        }
        sorted |= step instanceof OrderGlobalStep || step instanceof ReducingBarrierStep;
        if (starts() && to == from) {
            walk.trail = new Trail(null, walk.at(), walk.trail.labels());
            walk.knowsPath = true;
            firstEdges = walk.at().link();
        }
        return true;
    }

    Plan plan() {
        if (firstEdges != null && draft.wantsEnds) {
            walk.nodes.set(0, Hops.withEnds((Node.Match) walk.nodes.get(0), firstEdges));
        }
        if (takes == PlannedStep.Input.ALL) {
            walk.nodes.addAll(0, intake());
        }
        return walk.plan();
    }

    private List<Node> intake() {
        Expression traversers = draft.parameter(new LateParameter.Traversers(List.copyOf(draft.outerLabels.keySet())));
        if (draft.outerLabels.isEmpty()) {
            return List.of(new Node.Unwind(traversers, input, false));
        }
        Variable traverser = draft.variable(Item.Sort.PLAIN, "traverser");
        List<Node> nodes = new ArrayList<>(List.of(new Node.Unwind(traversers, traverser, false)));
        Stream.concat(Stream.of(input), draft.outerLabels.values().stream())
                .forEach(part -> nodes.add(new Node.Project(
                        part, Members.PART.of(traverser, new Expression.Constant(nodes.size() - 1L)))));
        return nodes;
    }
}
