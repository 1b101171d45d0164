package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;

/** Reads the steps whose children's results go on. What a child labels would go on too, so it may label nothing. */
final class Branches {

    private Branches() {}

    static boolean union(Walk walk, UnionStep<?, ?> step) {
        List<Walk> parts = new ArrayList<>();
        for (Traversal.Admin<?, ?> child : step.getGlobalChildren()) {
            List<Step<?, ?>> steps = StepLists.of(child);
            Walk part = walk.branch(Walk.Role.STREAM);
            if (hasLabels(steps) || !Steps.takeAll(part, withoutEnd(steps))) {
                return false;
            }
            parts.add(part);
        }
        return !step.isStart() && join(walk, parts, false, false);
    }

    static boolean coalesce(Walk walk, CoalesceStep<?, ?> step) {
        List<Walk> parts = new ArrayList<>();
        for (Traversal.Admin<?, ?> child : step.getLocalChildren()) {
            Walk part = walk.branch(Walk.Role.WHOLE);
            if (!Steps.follow(part, child)) {
                return false;
            }
            parts.add(part);
        }
        return join(walk, parts, true, true);
    }

    /** Its child is given a traverser with its bulk, so a barrier in there would depend on what was merged. */
    static boolean optional(Walk walk, OptionalStep<?> step) {
        Traversal.Admin<?, ?> child = step.getLocalChildren().get(0);
        Walk part = walk.branch(Walk.Role.STREAM);
        return !hasLabels(StepLists.of(child))
                && Steps.follow(part, child)
                && join(walk, List.of(part, walk.branch(Walk.Role.STREAM)), true, false);
    }

    /** The traversers of {@code local()} are its child's own, while {@code flatMap()} takes only their objects. */
    static boolean local(Walk walk, Step<?, ?> step) {
        Traversal.Admin<?, ?> child =
                ((TraversalParent) step).getLocalChildren().get(0);
        Walk body = walk.branch(Walk.Role.WHOLE);
        if (!Steps.follow(body, child)) {
            return false;
        }
        List<Node> nodes = List.copyOf(body.nodes);
        if (nodes.stream()
                .anyMatch(node -> node.blocks()
                        || node instanceof Node.Limit
                        || node instanceof Node.Distinct
                        || (node instanceof Node.Repeat repeat && repeat.distinct()))) {
            body.nodes.clear();
            body.nodes.add(new Node.Apply(Node.JoinKind.INNER, new Plan(nodes)));
        }
        if (step instanceof LocalStep) {
            // A new traverser has forgotten the incoming one, whose place a planned step cannot give up.
            boolean forgets = body.trail.places().get(0).item()
                    != walk.trail.places().get(0).item();
            walk.absorb(body);
            return !forgets || walk.role != Walk.Role.STREAM;
        }
        walk.nodes.addAll(body.nodes);
        walk.moveTo(body.at());
        return true;
    }

    /** @param oneMove whether the path gets just the result, and not the way to it */
    static boolean join(Walk walk, List<Walk> parts, boolean firstOnly, boolean oneMove) {
        if (parts.isEmpty() || parts.stream().anyMatch(part -> part.sack != walk.sack)) {
            return false;
        }
        Item.Sort first = parts.get(0).at().sort();
        boolean alike = first != Item.Sort.MAP
                && parts.stream().allMatch(part -> part.at().sort() == first);
        Item result = new Item(
                walk.draft.variable(alike ? first : Item.Sort.UNKNOWN, null), alike ? first : Item.Sort.UNKNOWN);
        List<Plan> plans = new ArrayList<>(parts.size());
        parts.forEach(part -> plans.add(
                part.plan().then(new Node.Project(result.variable(), part.at().variable()))));
        walk.nodes.add(new Node.Union(plans, firstOnly, false));
        walk.moveTo(result);
        walk.knowsPath &= oneMove;
        walk.draft.losesPlaces |= !oneMove;
        return true;
    }

    static boolean hasLabels(List<Step<?, ?>> steps) {
        return steps.stream()
                .anyMatch(step -> !step.getLabels().isEmpty()
                        || step instanceof MatchStep
                        || (step instanceof LocalStep<?, ?> local
                                && hasLabels(
                                        StepLists.of(local.getLocalChildren().get(0)))));
    }

    static List<Step<?, ?>> withoutEnd(List<Step<?, ?>> steps) {
        Step<?, ?> last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        return last instanceof ComputerAwareStep.EndStep || last instanceof RepeatStep.RepeatEndStep
                ? steps.subList(0, steps.size() - 1)
                : steps;
    }
}
