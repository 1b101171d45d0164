package dev.catena.benchmarks;

/** The whole-graph workloads. Each answers with a number for every vertex, but for the count of triangles. */
public enum Algorithm {
    PAGE_RANK("PageRank"),

    /** Any numbers that are equal just within a component. */
    COMPONENTS("Weakly connected components"),

    /** Along outgoing edges from {@link SkewedGraph#start}, and -1 where there is no way. */
    DISTANCES("Breadth-first distance"),

    TRIANGLES("Triangle count");

    public static final double DAMPING = 0.85;

    public final String title;

    Algorithm(String title) {
        this.title = title;
    }
}
