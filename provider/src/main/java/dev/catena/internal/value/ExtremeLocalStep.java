package dev.catena.internal.value;

import java.util.Collections;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** {@code min(local)} or {@code max(local)}. */
@SuppressWarnings("try") // It comes with the class that TinkerPop has us extend.
final class ExtremeLocalStep extends FlatMapStep<Object, Object> {
    private static final long serialVersionUID = 1;

    private final Extreme extreme;

    ExtremeLocalStep(Traversal.Admin<?, ?> traversal, Extreme extreme) {
        super(traversal);
        this.extreme = extreme;
    }

    @Override
    protected Iterator<Object> flatMap(Traverser.Admin<Object> traverser) {
        Iterator<?> members = IteratorUtils.asIterator(traverser.get());
        if (!members.hasNext()) {
            return Collections.emptyIterator();
        }
        Object chosen = Extreme.ordered(members.next());
        while (members.hasNext()) {
            chosen = extreme.apply(members.next(), chosen);
        }
        return IteratorUtils.of(chosen);
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, extreme);
    }
}
