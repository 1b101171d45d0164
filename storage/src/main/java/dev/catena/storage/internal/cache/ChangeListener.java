package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.Kind;

/** Is told what a commit changes of the things that are cached as arrays. */
public interface ChangeListener {
    /** An edge came or went. */
    void edgeChanged(long source, int type, long target);

    /** A vertex turned dense or sparse, which changes the order of all its lists. */
    void edgesReordered(long vertex);

    /** An element came or went. */
    void elementChanged(Kind kind, long ref);

    void valueChanged(Kind kind, long ref, int key);
}
