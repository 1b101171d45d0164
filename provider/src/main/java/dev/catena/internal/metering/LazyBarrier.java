package dev.catena.internal.metering;

import dev.catena.internal.interrupt.PrivateField;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Ends the batch of a barrier that TinkerPop added for speed once the traversal holds much, so that one which streams
 * large values is not refused for a barrier that nobody asked for.
 */
final class LazyBarrier {
    static final int SIZE = 2500;

    private static final PrivateField<TraverserSet<?>> BATCH = new PrivateField<>(NoOpBarrierStep.class, "barrier");

    private final NoOpBarrierStep<?> step;
    private final TraversalMeter meter;
    private long allocatedAtStart;
    private boolean full;

    private LazyBarrier(NoOpBarrierStep<?> step, TraversalMeter meter) {
        this.step = step;
        this.meter = meter;
    }

    static void watch(NoOpBarrierStep<?> step, TraversalMeter meter) {
        LazyBarrier barrier = new LazyBarrier(step, meter);
        InputTap.attach(step, traverser -> barrier.taking()).withholdWhile(barrier::isFull);
    }

    private void taking() {
        meter.expect(0);
        if (meter.holdsMuch() && meter.allocated() - allocatedAtStart > meter.limit() / 16) {
            allocatedAtStart = meter.allocated();
            full = !TraversalHelper.anyStepRecursively(
                    LazyBarrier::canTellBatches, TraversalHelper.getRootTraversal(step.getTraversal()));
        }
    }

    private boolean isFull() {
        if (full && Objects.requireNonNull(BATCH.get(step)).isEmpty()) {
            full = false;
            allocatedAtStart = meter.allocated();
        }
        return full;
    }

    /** The answer of a traversal with such a step must not depend on the memory that happens to be free. */
    private static boolean canTellBatches(Step<?, ?> step) {
        return step instanceof Mutating || step instanceof SideEffectCapable || step instanceof CallStepContract;
    }
}
