package dev.catena.engine.internal.path;

import dev.catena.engine.internal.batch.Route;

/** Paths, one at a time. */
public interface RouteCursor {
    boolean next();

    /** The one that it has come to. */
    Route route();
}
