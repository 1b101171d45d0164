package dev.catena.internal.step;

import dev.catena.engine.internal.run.WeighedMembers;
import dev.catena.internal.dialect.Nulls;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;

/**
 * All the traversers that come to a planned step, as the members of one of its plan's parameters. Each is its object or,
 * if the plan reads labels, an array of that and then theirs.
 */
final class TraverserInput extends WeighedMembers {
    private final Iterator<Traverser.Admin<Object>> traversers;
    private final List<String> labels;
    private long bulk;

    TraverserInput(Iterator<Traverser.Admin<Object>> traversers, List<String> labels) {
        this.traversers = traversers;
        this.labels = labels;
    }

    @Override
    public boolean hasNext() {
        return traversers.hasNext();
    }

    @Override
    public Object next() {
        Traverser.Admin<Object> traverser = traversers.next();
        bulk = traverser.bulk();
        if (labels.isEmpty()) {
            return Nulls.mark(traverser.get());
        }
        Object[] parts = new Object[1 + labels.size()];
        parts[0] = Nulls.mark(traverser.get());
        for (int i = 0; i < labels.size(); i++) {
            parts[1 + i] = Nulls.mark(traverser.path().get(Pop.last, labels.get(i)));
        }
        return parts;
    }

    @Override
    public long weight() {
        return bulk;
    }
}
