package dev.catena.cypher.internal.step;

import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** Starts a traversal with one row. */
@SuppressWarnings("serial")
final class SeedStep extends RowStep {
    private Object @Nullable [] row;
    private boolean given;

    SeedStep(Traversal.Admin<?, ?> traversal) {
        super(traversal, "");
    }

    void plant(Object[] seed) {
        row = seed;
    }

    Object[] row() {
        return Objects.requireNonNull(row);
    }

    @Override
    protected Object @Nullable [] produce() {
        Object[] next = given ? null : row;
        given = true;
        return next;
    }

    @Override
    public void reset() {
        super.reset();
        row = null;
        given = false;
    }
}
