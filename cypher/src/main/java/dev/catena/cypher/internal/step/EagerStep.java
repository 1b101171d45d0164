package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Holding;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** Finishes the steps before it before any after it starts, so that neither sees the other's work half done. */
@SuppressWarnings("serial")
public final class EagerStep extends BufferingStep {
    public EagerStep(Traversal.Admin<?, ?> traversal) {
        super(traversal, "", "Keeping a query's reads apart from its writes");
    }

    @Override
    Iterator<Object[]> consume(Holding memory) {
        List<Object[]> rows = new ArrayList<>();
        for (Object[] row = input(); row != null; row = input()) {
            memory.addRow(row);
            rows.add(row);
        }
        return rows.iterator();
    }
}
