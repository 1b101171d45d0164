package dev.catena.internal.pattern.search;

/** Paths, one at a time. After {@link #next} it is the path found. */
public interface RouteCursor extends Route {
    boolean next();
}
