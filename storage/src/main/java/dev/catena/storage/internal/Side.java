package dev.catena.storage.internal;

/** Which of a vertex's edges are meant. {@link #BOTH} meets a loop twice, once from each end. */
public enum Side {
    OUT,
    IN,
    BOTH;

    public Side opposite() {
        return this == BOTH ? BOTH : this == OUT ? IN : OUT;
    }
}
