package dev.catena.internal.value;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** Converts each traverser's object. Unlike a map step, it adds nothing to the path. */
final class ConvertStep extends AbstractStep<Object, Object> {
    private static final long serialVersionUID = 1;

    private final Conversion conversion;

    ConvertStep(Traversal.Admin<?, ?> traversal, Conversion conversion) {
        super(traversal);
        this.conversion = conversion;
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        Traverser.Admin<Object> traverser = starts.next();
        traverser.set(conversion.apply(traverser.get()));
        return traverser;
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, conversion);
    }
}
