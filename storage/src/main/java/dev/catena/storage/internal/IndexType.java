package dev.catena.storage.internal;

/** What an index was declared as. The order is part of the file format. */
public enum IndexType {
    RANGE,
    /** A range index that also has the pieces of each text. */
    TEXT,
    POINT,
    /** A name for the members of labels or of types, which the store always keeps. */
    LOOKUP,
    /** No index at all, but a constraint that needs none. */
    NONE,
    FULLTEXT,
    VECTOR;

    /** Whether its entries are values in order, which {@link GraphView#seek} reads. */
    public boolean isOrdered() {
        return this == RANGE || this == TEXT || this == POINT;
    }

    /** Whether it scores elements, for {@link GraphView#search}. */
    public boolean isRanked() {
        return this == FULLTEXT || this == VECTOR;
    }
}
