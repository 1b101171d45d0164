package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Comparison;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.jspecify.annotations.Nullable;

/** Reads a {@code match()} where no label can come from outside. */
final class Matches {
    private Matches() {}

    static boolean match(Walk walk, MatchStep<?, ?> step) {
        List<Traversal.Admin<Object, Object>> pending = new ArrayList<>(step.getGlobalChildren());
        // A dedup() that TinkerPop has folded into the step shows nowhere but in its text.
        if (step.getConnective() != ConnectiveStep.Connective.AND
                || !step.toString().startsWith("MatchStep(null,")
                || walk.seesOuter
                || !walk.at().isElement()
                || pending.isEmpty()) {
            return false;
        }
        Set<String> names = new LinkedHashSet<>(step.getMatchStartLabels());
        names.addAll(step.getMatchEndLabels());
        if (step.getMatchStartLabels().stream().allMatch(label -> walk.trail.find(label) == null)) {
            walk.trail = walk.trail.labelled(Set.of(MatchStep.Helper.computeStartLabel(pending)));
        }
        // The path through it depends on its algorithm.
        walk.knowsPath = false;
        walk.draft.losesPlaces = true;
        while (!pending.isEmpty()) {
            if (!pending.removeIf(child -> follow(walk, child))) {
                return false;
            }
        }
        Map<Object, Item> bindings = new HashMap<>();
        for (String name : names) {
            Item item = bound(walk, name);
            if (item == null) {
                return false;
            }
            bindings.put(name, item);
        }
        return Projections.moveToMap(walk, bindings);
    }

    private static @Nullable Item bound(Walk walk, String label) {
        return walk.draft.sideEffects.exists(label) ? null : walk.trail.find(label);
    }

    /** Values are compared in the step's own way, so only an element may be bound twice. */
    private static boolean follow(Walk outer, Traversal.Admin<?, ?> child) {
        List<Step<?, ?>> steps = StepLists.of(child);
        if (!(steps.get(0) instanceof MatchStep.MatchStartStep start)
                || !(steps.get(steps.size() - 1) instanceof MatchStep.MatchEndStep end)) {
            return false;
        }
        Walk walk = outer.branch(Walk.Role.STREAM);
        List<Step<?, ?>> body = steps.subList(1, steps.size() - 1);
        Item first = start.getSelectKey().isEmpty()
                ? null
                : bound(walk, start.getSelectKey().get());
        if (first != null) {
            walk.moveTo(first);
        } else if (start.getSelectKey().isPresent() || !body.stream().allMatch(Matches::namesItsStart)) {
            return false;
        }
        if (body.stream().anyMatch(step -> !step.getLabels().isEmpty())
                || !Steps.takeAll(walk, body)
                || !end.getMatchKey()
                        .map(outer.trail::find)
                        .map(known -> known.isElement() && walk.at().isElement())
                        .orElse(walk.at().entries().isEmpty())) {
            return false;
        }
        outer.nodes.addAll(walk.nodes);
        end.getMatchKey().ifPresent(label -> bind(outer, label, walk.at()));
        return true;
    }

    /** A pattern with no start label is given any traverser, so it must not look at its object. */
    private static boolean namesItsStart(Step<?, ?> step) {
        if (step instanceof WherePredicateStep<?> where) {
            return where.getStartKey().isPresent();
        } else if (step instanceof WhereTraversalStep.WhereStartStep<?> start) {
            return !start.getScopeKeys().isEmpty();
        }
        return step instanceof FilterStep
                && step instanceof TraversalParent parent
                && parent.getLocalChildren().stream().allMatch(child -> namesItsStart(child.getStartStep()));
    }

    private static void bind(Walk walk, String label, Item item) {
        Item known = walk.trail.find(label);
        if (known != null) {
            walk.filter(Conditions.compare(Comparison.EQUAL, item.variable(), known.variable()));
        } else {
            Item before = walk.at();
            walk.moveTo(item);
            walk.trail = walk.trail.labelled(Set.of(label));
            if (!item.isElement()) {
                // Labels are looked up in a map at hand, which a value might be.
                walk.moveTo(before);
            }
        }
    }
}
