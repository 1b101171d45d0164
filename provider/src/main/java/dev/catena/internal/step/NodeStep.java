package dev.catena.internal.step;

import dev.catena.engine.internal.plan.Node;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/**
 * A declarative step over rows, which another language emits. Like TinkerPop's own placeholders it does not run: the
 * strategy fuses a traversal of them into one {@link PlannedStep}.
 */
public final class NodeStep extends AbstractStep<Object, Object> {
    private static final long serialVersionUID = 1;

    private final transient Node node;
    private final String text;

    /** @param text the part of the query that it stands for */
    public NodeStep(Traversal.Admin<?, ?> traversal, Node node, String text) {
        super(traversal);
        this.node = node;
        this.text = text;
    }

    public Node node() {
        return node;
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        throw new IllegalStateException(this + " runs only once PatternStrategy has planned it");
    }

    @Override
    public String toString() {
        return node.getClass().getSimpleName() + "Step" + (text.isEmpty() ? "" : "(" + text + ")");
    }
}
