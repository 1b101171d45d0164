package dev.catena.cypher.internal.step;

import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** Acts on each row and passes it on: fills slots, or writes to the graph. */
@SuppressWarnings("serial")
public final class ApplyStep extends RowStep {
    private final Consumer<Object[]> action;

    public ApplyStep(Traversal.Admin<?, ?> traversal, String description, Consumer<Object[]> action) {
        super(traversal, description);
        this.action = action;
    }

    @Override
    protected Object @Nullable [] produce() {
        Object[] row = input();
        if (row != null) {
            action.accept(row);
        }
        return row;
    }
}
