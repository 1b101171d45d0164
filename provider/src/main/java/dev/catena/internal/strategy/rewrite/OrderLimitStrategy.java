package dev.catena.internal.strategy.rewrite;

import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;

/** On a graph computer, lets {@code order()} keep only as many traversers as a later range can use. */
final class OrderLimitStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        if (!(traversal.getParent() instanceof VertexProgramStep)) {
            return;
        }
        for (Step<?, ?> step : Steps.of(traversal)) {
            if (step instanceof OrderGlobalStep<?, ?> order) {
                Step<?, ?> next = order.getNextStep();
                while (EarlyLimitStrategy.isOneForOne(next) && Effects.isPure(next)) {
                    next = next.getNextStep();
                }
                if (next instanceof RangeGlobalStep<?> range && range.getHighRange() >= 0) {
                    order.setLimit(range.getHighRange());
                }
            }
        }
    }
}
