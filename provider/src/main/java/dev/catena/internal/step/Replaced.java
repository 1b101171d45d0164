package dev.catena.internal.step;

import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * The steps that a planned step stands for. They run after all for an input that the pattern cannot speak for: a vertex
 * of another graph, or a traverser that lacks a label, for which they have their own error at their own time.
 *
 * @param readInput whether they look at the incoming object
 * @param outerLabels the labels that they expect the incoming traverser to have
 */
public record Replaced(List<Step<?, ?>> steps, boolean readInput, List<String> outerLabels) {
    boolean areNeededFor(Traverser.Admin<Object> input, Graph graph) {
        if (readInput && input.get() instanceof Vertex vertex && vertex.graph() != graph) {
            return true;
        }
        for (String label : outerLabels) {
            boolean inMap = readInput && input.get() instanceof Map<?, ?> map && map.containsKey(label);
            if (!inMap
                    && !input.path().hasLabel(label)
                    && !input.getSideEffects().exists(label)) {
                return true;
            }
        }
        return false;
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
