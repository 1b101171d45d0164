package dev.catena.benchmarks;

import java.util.List;
import java.util.function.Supplier;

/** One way to run whole-graph algorithms. An implementation has a public constructor without arguments. */
public interface Analyst extends AutoCloseable {
    default List<Algorithm> algorithms() {
        return List.of(Algorithm.values());
    }

    void load(SkewedGraph graph, Options options);

    /** Untimed, before an algorithm's first run. It must drop whatever an earlier run kept. */
    default void prepare(Algorithm algorithm) {}

    /** Whether a second run is spared some work, and so is measured too. */
    default boolean keepsWork() {
        return false;
    }

    /** Runs it and reads every result. Putting those in the order of the vertices is left to the untimed supplier. */
    Supplier<double[]> run(Algorithm algorithm, int iterations);

    @Override
    void close();
}
