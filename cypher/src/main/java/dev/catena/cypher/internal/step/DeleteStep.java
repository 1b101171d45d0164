package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Run;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** Deletes for each row, and at the end the nodes that were waiting for later rows to delete their relationships. */
@SuppressWarnings("serial")
public final class DeleteStep extends RowStep {
    private final Consumer<Object[]> deletion;

    public DeleteStep(Traversal.Admin<?, ?> traversal, String description, Consumer<Object[]> deletion) {
        super(traversal, description);
        this.deletion = deletion;
    }

    @Override
    protected Object @Nullable [] produce() {
        Object[] row = input();
        if (row != null) {
            deletion.accept(row);
        } else if (rowsProduced() > 0) {
            Run.of(seed()).deleter().retryWaiting();
        }
        return row;
    }
}
