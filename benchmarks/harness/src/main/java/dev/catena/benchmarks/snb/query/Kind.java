package dev.catena.benchmarks.snb.query;

import dev.catena.benchmarks.snb.data.GraphName;
import java.util.Locale;

/** The kinds of query. Each has a file of its own, named by its label. */
public enum Kind {
    SHORT,
    COMPLEX,
    REPORT,
    EVERYDAY,
    SUBGRAPH,
    GROUPING,
    AIR;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public GraphName graph() {
        return this == AIR ? GraphName.AIR_ROUTES : GraphName.SOCIAL;
    }
}
