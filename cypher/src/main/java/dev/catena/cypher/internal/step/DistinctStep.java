package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import java.util.HashSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** Lets through the first of the rows that are equivalent in some slots. */
@SuppressWarnings("serial")
public final class DistinctStep extends RowStep {
    private final int[] slots;
    private Set<Object> seen = Set.of();
    private @Nullable Holding memory;

    public DistinctStep(Traversal.Admin<?, ?> traversal, String description, int[] slots) {
        super(traversal, description);
        this.slots = slots;
    }

    @Override
    protected Object @Nullable [] produce() {
        if (memory == null) {
            memory = new Holding(Run.of(seed()), "DISTINCT");
            seen = new HashSet<>();
        }
        for (Object[] row = input(); row != null; row = input()) {
            Object key = RowKeys.of(row, slots);
            if (seen.add(key)) {
                memory.addEntry(key);
                return row;
            }
        }
        return null;
    }

    @Override
    public void reset() {
        super.reset();
        if (memory != null) {
            memory.close();
        }
        memory = null;
        seen = Set.of();
    }
}
