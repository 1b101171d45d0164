package dev.catena.benchmarks;

/** Cypher does not use one edge twice in a pattern and Gremlin does, so a few answers differ. */
public enum Language {
    GREMLIN,
    CYPHER
}
