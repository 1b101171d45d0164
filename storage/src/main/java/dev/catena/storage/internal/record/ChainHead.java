package dev.catena.storage.internal.record;

import dev.catena.storage.internal.Side;

/** The record from which a chain of edges hangs: a sparse vertex, which has one for each side, or a group. */
public interface ChainHead {
    long first(Side side);

    long last(Side side);

    long degree(Side side);

    void setFirst(Side side, long edge);

    void setLast(Side side, long edge);

    void setDegree(Side side, long degree);
}
