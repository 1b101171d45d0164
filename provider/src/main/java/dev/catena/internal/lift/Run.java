package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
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

    /** Whether it is the first of the whole traversal. */
    final boolean starts;

    /** The position after its last step. */
    int to;

    /** Conditions that it has taken from the step at {@link #to}, which has others that it cannot take. */
    List<HasContainer> takenFromNext = List.of();

    /** The hop that has the ends of the edges which it starts from. */
    private @Nullable Link firstEdges;

    private boolean sorted;

    /** @param keepsPath whether to stop where the whole path would no longer be known */
    Run(List<Step<?, ?>> steps, int from, Surroundings surroundings, boolean keepsPath) {
        this.from = from;
        this.to = from;
        this.starts = steps.get(from) instanceof GraphStep<?, ?> graph && graph.isStartStep();
        this.draft = new Draft(surroundings.sideEffects());
        this.input = draft.named("input");
        Trail start = new Trail(null, new Item(input, Item.Sort.UNKNOWN), Set.of());
        this.walk = new Walk(draft, starts ? Walk.Role.WHOLE : Walk.Role.STREAM, start, new ArrayList<>());
        walk.seesOuter = !starts;
        boolean keepsMoves = surroundings.seesEveryMove();
        while (to < steps.size()
                && mayGoOn(steps.get(to), keepsMoves, surroundings)
                && take(steps.get(to), keepsPath)) {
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

    private boolean mayGoOn(Step<?, ?> step, boolean keepsMoves, Surroundings surroundings) {
        if (keepsMoves) {
            return (to == from && starts) || step instanceof HasStep;
        }
        // What comes after a sort must see the writes of later steps, and the engine would move it before the sort.
        return !sorted || step instanceof RangeGlobalStep || !surroundings.mayChangeGraph();
    }

    private boolean take(Step<?, ?> step, boolean keepsPath) {

        boolean lostPlaces = draft.losesPlaces;
        int hops = draft.hops;
        int conditions = draft.conditions;
        Walk trial = walk.branch(walk.role);
        if (!Steps.take(trial, step) || (keepsPath && draft.losesPlaces)) {
            draft.losesPlaces = lostPlaces;
            draft.hops = hops;
            draft.conditions = conditions;
            return false;
        }
        walk.absorb(trial);
        sorted |= step instanceof OrderGlobalStep || step instanceof ReducingBarrierStep;
        if (starts && to == from) {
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
        return walk.plan();
    }
}
