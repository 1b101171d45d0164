package dev.catena.benchmarks.snb.query;

import java.util.Locale;

/** The languages that a query may have a text in. Each names a parameter as {@code $name}. */
public enum Dialect {
    CYPHER,
    GREMLIN,
    SQL,
    KUZU;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
