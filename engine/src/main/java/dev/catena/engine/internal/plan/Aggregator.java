package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/** The running result of one aggregate over one group. One that can merge is serializable, so that it can spill. */
public interface Aggregator {
    /** @param option the second argument, of an aggregate that has one */
    void add(@Nullable Object value, @Nullable Object option);

    default void add(@Nullable Object value, @Nullable Object option, long times) {
        for (long i = 0; i < times; i++) {
            add(value, option);
        }
    }

    /**
     * For a sum or an average: takes so many numbers that the engine has added up.
     *
     * @param sum an Integer only if all of them were, and it fits
     */
    default void addTotal(Number sum, long count) {
        throw new UnsupportedOperationException();
    }

    /** Takes over what a later one of its own fold has. */
    default void merge(Aggregator later) {
        throw new UnsupportedOperationException();
    }

    /** The one value that it holds on to, if that may be large. */
    default @Nullable Object kept() {
        return null;
    }

    @Nullable
    Object result();
}
