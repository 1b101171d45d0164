package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import java.util.Collections;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** A step that reads all its input before it gives a row, within the run's memory budget. */
@SuppressWarnings("serial")
abstract class BufferingStep extends RowStep {
    private final String activity;
    private @Nullable Iterator<Object[]> output;
    private @Nullable Holding holding;

    /** @param activity what an error calls the step's work */
    BufferingStep(Traversal.Admin<?, ?> traversal, String description, String activity) {
        super(traversal, description);
        this.activity = activity;
    }

    abstract Iterator<Object[]> consume(Holding memory);

    /** Reads the input now, unless that has happened. */
    final Iterator<Object[]> fill() {
        if (output == null) {
            holding = new Holding(Run.of(seed()), activity);
            output = consume(holding);
        }
        return output;
    }

    @Override
    protected final Object @Nullable [] produce() {
        Iterator<Object[]> rows = fill();
        if (rows.hasNext()) {
            return rows.next();
        }
        release();
        output = Collections.emptyIterator();
        return null;
    }

    @Override
    public final void reset() {
        super.reset();
        release();
        output = null;
    }

    private void release() {
        if (holding != null) {
            holding.close();
            holding = null;
        }
    }
}
