package dev.catena.storage.internal.apply;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;

/** Everything that a commit can do. A patch is described at {@code BlockReader}. */
public interface Changes {
    int SAME_LABELS = -1;

    void addVertex(long handle, int labelSet, byte[] patch);

    /** A hint that edges are about to be added between these vertices: sources and targets in turn. */
    default void expectEdges(long[] ends, int count) {}

    void addEdge(long handle, long source, int type, long target, byte[] patch);

    /** @param labelSet a vertex's new labels, or {@link #SAME_LABELS} */
    void change(Kind kind, long ref, int labelSet, byte[] patch);

    /** A vertex takes its edges with it. */
    void remove(Kind kind, long ref);

    /** No id of a value or an index is this high yet. */
    void reserveSerials(long next);

    /** An empty value removes the variable. */
    void setVariable(String name, byte[] value);

    /** @param outdated true only for an index that format 1 made */
    void defineIndex(long id, IndexDefinition definition, boolean outdated);

    /** Adds entries for the elements from one ref up to another, exclusive. */
    void fillIndex(long id, long from, long to);

    void finishIndex(long id);

    /**
     * Gives a filled index today's keys, and makes it ready whether or not it holds duplicates. Does nothing if the index
     * is gone.
     */
    void upgradeIndex(long id);

    /** Does nothing if the index is gone. */
    void dropIndex(long id);

    /** Gives the whole commit its {@code Stamp}. */
    void stamp(long nonce, long timeMillis);

    /** Says who made the changes of this transaction that follow. */
    default void setUser(String name) {}
}
