package dev.catena.internal.metering;

import dev.catena.internal.interrupt.PrivateField;
import dev.catena.internal.value.StandIn;
import dev.catena.storage.LimitException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/**
 * Passes on a root traversal's results, and so learns when it pauses, ends and fails. It is the traversal's end step,
 * but not among {@code getSteps()}, and so not in its text, its profile, its copies or its equality.
 */
final class OutputTap<E> extends AbstractStep<E, E> {
    private static final long serialVersionUID = 1;

    /** With fewer, a full stack has another cause. */
    private static final int MANY_STEPS = 100;

    private static final PrivateField<List<Step<?, ?>>> STEPS = new PrivateField<>(DefaultTraversal.class, "steps");

    private final transient Step<?, E> end;
    private final transient TraversalMeter meter;

    private OutputTap(DefaultTraversal<?, E> root, TraversalMeter meter) {
        super(root);
        this.end = root.getEndStep();
        this.meter = meter;
        this.previousStep = end;
    }

    static <E> void attach(DefaultTraversal<?, E> root, TraversalMeter meter) {
        STEPS.set(root, new StepsAndTap(Objects.requireNonNull(STEPS.get(root)), new OutputTap<>(root, meter)));
    }

    @Override
    public boolean hasNext() {
        boolean more = false;
        meter.setPaused(false);
        try {
            more = end.hasNext();
            return more;
        } catch (StackOverflowError overflow) {
            throw tooLong(overflow);
        } finally {
            leave(more);
        }
    }

    @Override
    public Traverser.Admin<E> next() {
        boolean delivered = false;
        meter.setPaused(false);
        try {
            Traverser.Admin<E> result = end.next();
            meter.delivering(result);
            delivered = true;
            return result;
        } catch (StackOverflowError overflow) {
            throw tooLong(overflow);
        } finally {
            leave(delivered);
        }
    }

    /** Steps differ in the stack that they take, and threads in the stack that they have. */
    private LimitException tooLong(StackOverflowError overflow) {
        int steps = traversal.getSteps().size() - 1;
        if (steps < MANY_STEPS) {
            throw overflow;
        }
        return new LimitException(
                "This traversal's " + steps + " steps do not fit the thread's stack. Divide it, or raise Java's -Xss");
    }

    private void leave(boolean goesOn) {
        if (goesOn) {
            meter.setPaused(true);
        } else {
            meter.close();
            closePlans(traversal);
        }
    }

    /** TinkerPop closes no step when one fails, and a plan before that one may hold memory and files. */
    private static void closePlans(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : traversal.getSteps()) {
            if (step instanceof StandIn && step instanceof AutoCloseable) {
                CloseableIterator.closeIterator(step);
            } else if (step instanceof TraversalParent parent) {
                parent.getLocalChildren().forEach(OutputTap::closePlans);
                parent.getGlobalChildren().forEach(OutputTap::closePlans);
            }
        }
    }

    @Override
    protected Traverser.Admin<E> processNextStart() {
        return next();
    }

    @Override
    public void reset() {
        meter.close();
    }

    @Override
    public String getId() {
        return end.getId();
    }

    @Override
    public Set<String> getLabels() {
        return end.getLabels();
    }

    @Override
    public String toString() {
        return end.toString();
    }

    private Object writeReplace() {
        return end;
    }

    /** The traversal finds its end by position, and copies and resets its steps by iterating. */
    private static final class StepsAndTap extends AbstractList<Step<?, ?>> implements Serializable {
        private static final long serialVersionUID = 1;

        private final transient List<Step<?, ?>> steps;
        private final transient Step<?, ?> tap;

        StepsAndTap(List<Step<?, ?>> steps, Step<?, ?> tap) {
            this.steps = steps;
            this.tap = tap;
        }

        @Override
        public Step<?, ?> get(int index) {
            return index == steps.size() ? tap : steps.get(index);
        }

        @Override
        public int size() {
            return steps.size() + 1;
        }

        @Override
        public Iterator<Step<?, ?>> iterator() {
            return steps.iterator();
        }

        private Object writeReplace() {
            return steps;
        }
    }
}
