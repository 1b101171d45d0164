package dev.catena.internal.step;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;

/**
 * Ends a long run of steps that each give one result for each input. A step asks the one before it by a call, so the run
 * would take stack in proportion to its length. This asks some of them from the front, and each then holds its result for the next.
 */
public final class PullStep<S> extends AbstractStep<S, S> {
    /** How many steps are on the stack at once. */
    public static final int STRIDE = 100;

    private static final long serialVersionUID = 1;

    private final int length;

    /** @param length of the run before it */
    public PullStep(Traversal.Admin<?, ?> traversal, int length) {
        super(traversal);
        this.length = length;
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        Deque<Step<?, ?>> stops = new ArrayDeque<>();
        Step<?, ?> step = this;
        for (int back = 1; back <= length; back++) {
            step = step.getPreviousStep();
            if (back % STRIDE == 0) {
                stops.push(step);
            }
        }
        for (Step<?, ?> stop : stops) {
            if (!stop.hasNext()) {
                throw FastNoSuchElementException.instance();
            }
        }
        return starts.next();
    }
}
