package dev.catena.internal.metering;

import dev.catena.internal.interrupt.PrivateField;
import dev.catena.internal.memory.HeapSize;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ExpandableStepIterator;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;

/**
 * Shows a listener each traverser that a step takes, from the step before or from its queue. A step's iterator is
 * final, so this poses as the queue of a new one, and answers from the old.
 */
final class InputTap extends TraverserSet<Object> {
    private static final long serialVersionUID = 1;
    private static final PrivateField<ExpandableStepIterator<Object>> STARTS =
            new PrivateField<>(AbstractStep.class, "starts");

    private final transient ExpandableStepIterator<Object> input;
    private final transient Consumer<Traverser<Object>> listener;
    private final transient Collection<Object> onStack;
    private boolean exhausted;

    private InputTap(
            ExpandableStepIterator<Object> input, Consumer<Traverser<Object>> listener, Collection<Object> onStack) {
        this.input = input;
        this.listener = listener;
        this.onStack = onStack;
    }

    static void attach(AbstractStep<?, ?> step, Consumer<Traverser<Object>> listener) {
        attach(step, listener, List.of());
    }

    /** @param onStack a copy of what the step keeps in local variables; it is cleared when the input ends */
    @SuppressWarnings("unchecked") // The traversers are only passed on.
    static void attach(AbstractStep<?, ?> step, Consumer<Traverser<Object>> listener, Collection<Object> onStack) {
        InputTap tap = new InputTap((ExpandableStepIterator<Object>) step.getStarts(), listener, onStack);
        STARTS.set(step, new ExpandableStepIterator<>(EmptyStep.instance(), tap));
    }

    long size(HeapSize parts) {
        return parts.of(input) + parts.of(onStack);
    }

    @Override
    public boolean isEmpty() {
        exhausted = !input.hasNext();
        if (exhausted && !onStack.isEmpty()) {
            onStack.clear();
        }
        return exhausted;
    }

    /** Always follows {@link #isEmpty}. Asking the steps before again would double the work at each tap. */
    @Override
    public Traverser.Admin<Object> remove() {
        if (exhausted) {
            throw FastNoSuchElementException.instance();
        }
        Traverser.Admin<Object> traverser = input.next();
        listener.accept(traverser);
        return traverser;
    }

    @Override
    public boolean add(Traverser.Admin<Object> traverser) {
        input.add(traverser);
        return true;
    }

    @Override
    public void clear() {
        input.clear();
    }

    @Override
    public String toString() {
        return input.toString();
    }
}
