package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Algorithm;
import java.util.List;
import java.util.function.Supplier;

/** Catena's graph computer, with TinkerPop's own programs. */
public final class CatenaComputerAnalyst extends CatenaAnalyst {
    @Override
    public List<Algorithm> algorithms() {
        return Programs.ALGORITHMS;
    }

    /** It does keep the packed view, but that is too small a part of its time to measure twice. */
    @Override
    public boolean keepsWork() {
        return false;
    }

    @Override
    public Supplier<double[]> run(Algorithm algorithm, int iterations) {
        return answer(Programs.run(graph(), algorithm, iterations));
    }
}
