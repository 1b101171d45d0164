package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.value.Limits;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A step over rows. Two of them in a row pass the bare row, and signal the end with null: a traverser and an exception
 * at each step would cost more than the whole of a point query.
 */
@SuppressWarnings("serial") // A translated traversal belongs to one open graph, and is never sent anywhere.
public abstract class RowStep extends AbstractStep<Object[], Object[]> {
    private final String description;
    private Object @Nullable [] ahead;
    private long rowsProduced;

    protected RowStep(Traversal.Admin<?, ?> traversal, String description) {
        super(traversal);
        this.description = description;
    }

    /** The next row of any step, or null. */
    static Object @Nullable [] rowFrom(Step<?, Object[]> step) {
        Limits.stopIfInterrupted();
        if (step instanceof RowStep rowStep) {
            return rowStep.nextRow();
        }
        return step.hasNext() ? step.next().get() : null;
    }

    /** The next row; null at the end, and from then on. */
    protected abstract Object @Nullable [] produce();

    protected final Object @Nullable [] input() {
        Object[] row = rowFrom(previousStep);
        if (row != null) {
            Run.of(row).memory().startRow(row);
        }
        return row;
    }

    /** The row that the traversal started from. */
    protected final Object[] seed() {
        return ((SeedStep) traversal.getStartStep()).row();
    }

    /** The part of the statement that the step stands for. */
    public final String description() {
        return description;
    }

    /** Over all runs of this instance. */
    public final long rowsProduced() {
        return rowsProduced;
    }

    @Override
    public final boolean hasNext() {
        if (ahead == null) {
            ahead = nextRow();
        }
        return ahead != null;
    }

    @Override
    protected final Traverser.Admin<Object[]> processNextStart() {
        Object[] row = nextRow();
        if (row == null) {
            throw FastNoSuchElementException.instance();
        }
        Run.of(row).memory().startRow(row);
        return traversal.getTraverserGenerator().generate(row, this, 1);
    }

    /** These steps read only from the step before them, so the superclass has nothing to forget. */
    @Override
    public void reset() {
        ahead = null;
    }

    @Override
    public String toString() {
        return description.isEmpty() ? StringFactory.stepString(this) : StringFactory.stepString(this, description);
    }

    private Object @Nullable [] nextRow() {
        Object[] row = ahead;
        if (row != null) {
            ahead = null;
            return row;
        }
        row = produce();
        rowsProduced += row == null ? 0 : 1;
        return row;
    }
}
