package dev.catena.internal.metering;

import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;

/** Stands for a child traversal, and shows a listener each value that it gives. */
@SuppressWarnings("try") // close() is TinkerPop's, with its signature.
final class ChildTap extends AbstractLambdaTraversal<Object, Object> {
    private static final long serialVersionUID = 1;

    private final transient Consumer<Object> listener;

    ChildTap(Traversal.Admin<Object, Object> child, Consumer<Object> listener) {
        this.bypassTraversal = child instanceof ChildTap earlier ? earlier.bypassTraversal : child;
        this.listener = listener;
    }

    @Override
    public Object next() {
        Object value = bypassTraversal.next();
        listener.accept(value);
        return value;
    }

    @Override
    public Traversal.Admin<Object, Object> clone() {
        return bypassTraversal.clone();
    }

    @Override
    public String toString() {
        return bypassTraversal.toString();
    }

    private Object writeReplace() {
        return bypassTraversal;
    }
}
