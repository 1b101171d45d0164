package dev.catena.cypher.internal.step;

import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/** SKIP and LIMIT, whose counts may be parameters. It reads no row beyond the last that it gives. */
@SuppressWarnings("serial")
public final class SliceStep extends RowStep {
    private static final long NOT_STARTED = -1;

    private final ToLongFunction<Object[]> skip;
    private final ToLongFunction<Object[]> limit;
    private final boolean drains;
    private long remaining = NOT_STARTED;

    /** @param drains whether to read the rest all the same, because the steps before it write */
    public SliceStep(
            Traversal.Admin<?, ?> traversal,
            String description,
            ToLongFunction<Object[]> skip,
            ToLongFunction<Object[]> limit,
            boolean drains) {
        super(traversal, description);
        this.skip = skip;
        this.limit = limit;
        this.drains = drains;
    }

    @Override
    protected Object @Nullable [] produce() {
        if (remaining == NOT_STARTED) {
            long skipped = skip.applyAsLong(seed());
            remaining = limit.applyAsLong(seed());
            discard(remaining == 0 ? 0 : skipped);
        }
        if (remaining == 0) {
            discard(drains ? Long.MAX_VALUE : 0);
            return null;
        }
        remaining--;
        return input();
    }

    @Override
    public void reset() {
        super.reset();
        remaining = NOT_STARTED;
    }

    private void discard(long rows) {
        long left = rows;
        while (left > 0 && input() != null) {
            left--;
        }
    }
}
