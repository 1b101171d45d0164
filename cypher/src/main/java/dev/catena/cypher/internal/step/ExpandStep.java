package dev.catena.cypher.internal.step;

import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** Replaces each row by any number of rows. */
@SuppressWarnings("serial")
public final class ExpandStep extends RowStep {
    private final Function<Object[], Rows> expansion;
    private Rows current = Rows.NONE;

    public ExpandStep(Traversal.Admin<?, ?> traversal, String description, Function<Object[], Rows> expansion) {
        super(traversal, description);
        this.expansion = expansion;
    }

    @Override
    protected Object @Nullable [] produce() {
        while (true) {
            Object[] row = current.next();
            if (row != null) {
                return row;
            }
            closeCurrent();
            row = input();
            if (row == null) {
                return null;
            }
            current = expansion.apply(row);
        }
    }

    @Override
    public void reset() {
        super.reset();
        closeCurrent();
    }

    private void closeCurrent() {
        current.close();
        current = Rows.NONE;
    }
}
