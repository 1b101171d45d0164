package dev.catena.internal.metering;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.internal.interrupt.PrivateField;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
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

    private static final PrivateField<TraverserSet<?>> QUEUE =
            new PrivateField<>(ExpandableStepIterator.class, "traverserSet");

    private final transient ExpandableStepIterator<Object> input;
    private final transient Consumer<Traverser<Object>> listener;
    private final transient Collection<Object> onStack;
    private transient BooleanSupplier withheld = () -> false;
    private boolean exhausted;

    private InputTap(
            ExpandableStepIterator<Object> input, Consumer<Traverser<Object>> listener, Collection<Object> onStack) {
        this.input = input;
        this.listener = listener;
        this.onStack = onStack;
    }

    static InputTap attach(AbstractStep<?, ?> step, Consumer<Traverser<Object>> listener) {
        return attach(step, listener, List.of());
    }

    /** @param onStack a copy of what the step keeps in local variables; it is cleared when the input ends */
    @SuppressWarnings("unchecked") // The traversers are only passed on.
    static InputTap attach(AbstractStep<?, ?> step, Consumer<Traverser<Object>> listener, Collection<Object> onStack) {
        // A program may use one anonymous traversal in many others, one after another.
        ExpandableStepIterator<Object> input = QUEUE.get(step.getStarts()) instanceof InputTap earlier
                ? earlier.input
                : (ExpandableStepIterator<Object>) step.getStarts();
        InputTap tap = new InputTap(input, listener, onStack);
        STARTS.set(step, new ExpandableStepIterator<>(EmptyStep.instance(), tap));
        return tap;
    }

    /** Has the step find no input while a condition holds. That may begin to hold only in the listener. */
    void withholdWhile(BooleanSupplier condition) {
        withheld = condition;
    }

    long size(HeapSize parts) {
        return parts.of(input) + parts.of(onStack);
    }

    @Override
    public boolean isEmpty() {
        exhausted = withheld.getAsBoolean() || !input.hasNext();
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
