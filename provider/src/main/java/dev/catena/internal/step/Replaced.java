package dev.catena.internal.step;

import dev.catena.internal.dialect.Nulls;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a planned step stands for. They run after all for an input that the plan cannot speak for: an element
 * of another graph, or a traverser that lacks a label, for which they have their own error at their own time.
 *
 * @param labels those that it reads of the incoming traverser
 * @param pathOnly the labels that are looked up after the traverser has left its incoming object, which may be a map
 * @param sources for each parameter, the predicate or the graph step that it was read from, if it was
 * @param pathShows whether later steps can tell that these asked for a whole path
 */
public record Replaced(
        List<Step<?, ?>> steps,
        List<String> labels,
        Set<String> pathOnly,
        List<@Nullable Object> sources,
        boolean pathShows) {
    /** All the steps of a root traversal. */
    public static Replaced whole(List<Step<?, ?>> steps) {
        return new Replaced(steps, List.of(), Set.of(), List.of(), false);
    }

    /** What the steps need of a traverser, where one that lacks a label would have to go through them. */
    Set<TraverserRequirement> requirements() {
        Set<TraverserRequirement> needed = EnumSet.of(TraverserRequirement.OBJECT);
        if (!labels.isEmpty()) {
            needed.add(TraverserRequirement.LABELED_PATH);
            steps.forEach(step -> needed.addAll(step.getRequirements()));
        }
        if (pathShows) {
            needed.add(TraverserRequirement.PATH);
        }
        return needed;
    }

    /** The objects under the labels, and then the traverser's own; null if the steps are needed. */
    @Nullable
    Object @Nullable [] inputsOf(Traverser.Admin<Object> traverser, Graph graph) {
        @Nullable Object[] values = new Object[labels.size() + 1];
        for (int i = 0; i < values.length; i++) {
            String label = i < labels.size() ? labels.get(i) : null;
            if (label != null && !traverser.path().hasLabel(label)) {
                if (!pathOnly.contains(label) && traverser.get() instanceof Map<?, ?> map && map.containsKey(label)) {
                    // The plan finds it in the map.
                    if (isForeign(map.get(label), graph)) {
                        return null;
                    }
                    continue;
                }
                return null;
            }
            Object value = label == null ? traverser.get() : traverser.path().get(Pop.last, label);
            if (isForeign(value, graph)) {
                return null;
            }
            values[i] = Nulls.mark(value);
        }
        return values;
    }

    private static boolean isForeign(@Nullable Object value, Graph graph) {
        return value instanceof Element element && element.graph() != graph;
    }

    Traversal.Admin<Object, Object> startedWith(Traverser.Admin<Object> input, Traversal.Admin<?, ?> host) {
        Traversal.Admin<Object, Object> traversal = new DefaultTraversal<>();
        steps.forEach(step -> traversal.addStep(step.clone()));
        host.getGraph().ifPresent(traversal::setGraph);
        traversal.setSideEffects(host.getSideEffects());
        traversal.addStart(input);
        return traversal;
    }
}
