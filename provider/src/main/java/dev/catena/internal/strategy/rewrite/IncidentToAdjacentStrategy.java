package dev.catena.internal.strategy.rewrite;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Turns {@code outE().inV()} into {@code out()}, and the like, if nothing at any depth could miss the edge. */
final class IncidentToAdjacentStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            Step<?, ?> next = step.getNextStep();
            if (step instanceof VertexStep<?> hop
                    && hop.returnsEdge()
                    && hop.getLabels().isEmpty()
                    && crosses(hop.getDirection(), next)
                    && !observers.readsPath()
                    && !observers.seesMoves()
                    // otherV() makes every traverser carry its path, which keeps them from merging.
                    && (next instanceof EdgeVertexStep || observers.mayMergeAfter(next))) {
                Steps.remove(next);
                Steps.replace(
                        hop,
                        List.of(new VertexStep<>(traversal, Vertex.class, hop.getDirection(), hop.getEdgeLabels())));
            }
        }
    }

    private static boolean crosses(Direction direction, Step<?, ?> step) {
        return step instanceof EdgeOtherVertexStep
                || (step instanceof EdgeVertexStep end
                        && direction != Direction.BOTH
                        && end.getDirection() == direction.opposite());
    }
}
