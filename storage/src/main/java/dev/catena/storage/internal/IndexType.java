package dev.catena.storage.internal;

/** What an index was declared as. The first three have the same entries. Their order is part of the file format. */
public enum IndexType {
    RANGE,
    TEXT,
    POINT,
    /** A name for the members of labels or of types, which the store always keeps. */
    LOOKUP,
    /** No index at all, but a constraint that needs none. */
    NONE;

    public boolean hasEntries() {
        return this != LOOKUP && this != NONE;
    }
}
