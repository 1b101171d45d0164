package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Evaluator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** Keeps the rows for which a condition is true, and so not those for which it is null. */
@SuppressWarnings("serial")
public final class KeepStep extends RowStep {
    private final Evaluator condition;

    public KeepStep(Traversal.Admin<?, ?> traversal, String description, Evaluator condition) {
        super(traversal, description);
        this.condition = condition;
    }

    @Override
    protected Object @Nullable [] produce() {
        Object[] row = input();
        while (row != null && !condition.holds(row)) {
            row = input();
        }
        return row;
    }
}
