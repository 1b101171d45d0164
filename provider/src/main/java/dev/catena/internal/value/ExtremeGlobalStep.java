package dev.catena.internal.value;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** {@code min()} or {@code max()}. TinkerPop's steps cast each value to {@code Comparable}, which a period is not. */
final class ExtremeGlobalStep extends ReducingBarrierStep<Object, Object> {
    private static final long serialVersionUID = 1;

    ExtremeGlobalStep(Traversal.Admin<?, ?> traversal, Extreme extreme) {
        super(traversal);
        setReducingBiOperator(extreme);
    }

    @Override
    public void processAllStarts() {
        // Nothing has no extreme.
        if (starts.hasNext()) {
            super.processAllStarts();
        }
    }

    @Override
    public @Nullable Object projectTraverser(Traverser.Admin<Object> traverser) {
        return Extreme.ordered(traverser.get());
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, getBiOperator());
    }
}
