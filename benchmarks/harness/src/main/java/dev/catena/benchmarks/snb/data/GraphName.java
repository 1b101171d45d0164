package dev.catena.benchmarks.snb.data;

/** The graphs that queries run on. */
public enum GraphName {
    SOCIAL,
    AIR_ROUTES
}
