package dev.catena.cypher.internal.function;

import org.jspecify.annotations.Nullable;

/** The running result of one aggregate over one group. */
public interface Aggregator {
    /** @param option the second argument, of an aggregate that has one */
    void add(Object value, @Nullable Object option);

    @Nullable
    Object result();
}
