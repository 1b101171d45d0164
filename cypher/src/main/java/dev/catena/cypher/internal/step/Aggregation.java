package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Holding;
import org.jspecify.annotations.Nullable;

/** One aggregate of a projection. */
@FunctionalInterface
public interface Aggregation {
    /** The aggregate of one group, as far as it has come. */
    interface Total {
        void add(Object[] row);

        @Nullable
        Object result();
    }

    /** Starts a group, which counts what it keeps against {@code memory}. */
    Total start(Holding memory);
}
