package dev.catena.storage.internal;

/** The two kinds of element. Each has its own refs and ids. */
public enum Kind {
    VERTEX,
    EDGE;

    /** The word for messages. */
    public String noun() {
        return this == VERTEX ? "vertex" : "edge";
    }
}
