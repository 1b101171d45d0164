package dev.catena.io.internal.text;

/** The kinds of bad row that may be skipped by themselves. */
public enum Fault {
    DUPLICATE_VERTEX,
    MISSING_VERTEX,
    OTHER
}
