package dev.catena.internal.strategy.rewrite;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;

/** What is known, before a traversal runs, of the objects at some point in it. */
enum Shape {
    VERTEX,
    EDGE,
    UNKNOWN;

    private static final Set<Class<?>> HAND_DOWN_THEIR_INPUT = Set.of(
            AndStep.class,
            CoalesceStep.class,
            LocalStep.class,
            NotStep.class,
            OrStep.class,
            ProjectStep.class,
            TraversalFilterStep.class,
            TraversalFlatMapStep.class,
            TraversalMapStep.class,
            UnionStep.class);

    static Shape before(Step<?, ?> step) {
        Step<?, ?> previous = step.getPreviousStep();
        while (keepsObject(previous)) {
            previous = previous.getPreviousStep();
        }
        if (!(previous instanceof EmptyStep)) {
            return madeBy(previous);
        }
        Step<?, ?> parent = Steps.parent(step.getTraversal());
        return HAND_DOWN_THEIR_INPUT.contains(parent.getClass()) ? before(parent) : UNKNOWN;
    }

    private static boolean keepsObject(Step<?, ?> step) {
        return step instanceof FilterStep
                || step instanceof OrderGlobalStep
                || step instanceof NoOpBarrierStep
                || step instanceof IdentityStep;
    }

    private static Shape madeBy(Step<?, ?> step) {
        if (step instanceof GraphStep<?, ?> graph) {
            return graph.returnsVertex() ? VERTEX : EDGE;
        } else if (step instanceof VertexStep<?> hop) {
            return hop.returnsVertex() ? VERTEX : EDGE;
        }
        return step instanceof EdgeVertexStep || step instanceof EdgeOtherVertexStep ? VERTEX : UNKNOWN;
    }
}
