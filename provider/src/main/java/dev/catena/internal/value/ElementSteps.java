package dev.catena.internal.value;

import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;

/** Tells where a traversal holds only elements, so that it pays nothing for the values that it does not compare. */
final class ElementSteps {
    private ElementSteps() {}

    /** False if it cannot be known. */
    static boolean yieldsElements(Step<?, ?> last) {
        Step<?, ?> step = last;
        while (step instanceof FilterStep || step instanceof NoOpBarrierStep) {
            step = step.getPreviousStep();
        }
        return step instanceof StandIn planned ? planned.yieldsElements() : findsElements(step);
    }

    private static boolean findsElements(Step<?, ?> step) {
        return step instanceof GraphStep
                || step instanceof VertexStep
                || step instanceof EdgeVertexStep
                || step instanceof EdgeOtherVertexStep;
    }
}
