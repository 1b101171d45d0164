package dev.catena.benchmarks;

import static dev.catena.benchmarks.Workloads.MILLIS;

import java.util.List;
import java.util.function.Supplier;

/** One engine's algorithms, each timed once after a warm-up on a small graph, and checked. */
public final class AnalyticsTrial implements Runnable {
    static final String LOAD = "Warm up and load, each engine in its own way";

    private static final int WARM_UP_SHARE = 100;

    private final Analyst analyst;
    private final Workloads workloads;
    private final Options options;
    private final String first;

    public AnalyticsTrial(Analyst analyst, Workloads workloads) {
        this.analyst = analyst;
        this.workloads = workloads;
        this.options = workloads.options;
        this.first = analyst.keepsWork() ? "first call" : "";
    }

    @Override
    public void run() {
        List<Algorithm> left = analyst.algorithms().stream()
                .filter(algorithm -> !workloads.journal.has(algorithm.title, first))
                .toList();
        if (left.isEmpty()) {
            return;
        }
        SkewedGraph graph = SkewedGraph.of(options.edges, options.seed);
        MemoryMeter memory = new MemoryMeter();
        boolean loaded = workloads.load(LOAD, MILLIS, budget -> {
            long start = System.nanoTime();
            warmUp(left);
            load(graph);
            return (System.nanoTime() - start) / 1e6;
        });
        if (loaded) {
            // An algorithm that is stopped has no figure for memory, and needs at least this.
            memory.reset();
            workloads.journal.add("Memory for the graph alone", "MB", "", memory.peakMegabytes());
        }
        for (Algorithm algorithm : left) {
            if (loaded) {
                measure(algorithm, graph, memory);
            } else {
                workloads.skip(algorithm.title, MILLIS, first, "not loaded");
            }
        }
        analyst.close();
    }

    private void load(SkewedGraph graph) {
        Folders.delete(options.stores());
        Folders.create(options.stores());
        analyst.load(graph, options);
    }

    private void warmUp(List<Algorithm> algorithms) {
        load(SkewedGraph.of(Math.max(SkewedGraph.MIN_EDGES, options.edges / WARM_UP_SHARE), options.seed));
        for (Algorithm algorithm : algorithms) {
            analyst.prepare(algorithm);
            analyst.run(algorithm, options.iterations);
        }
        analyst.close();
    }

    private void measure(Algorithm algorithm, SkewedGraph graph, MemoryMeter memory) {
        double[] expected = new AnalyticsAnswers(graph).of(algorithm, options.iterations);
        for (String variant : analyst.keepsWork() ? List.of(first, "repeated") : List.of(first)) {
            workloads.measureOnce(algorithm.title, MILLIS, variant, budget -> {
                if (variant.equals(first)) {
                    budget.untimed(() -> analyst.prepare(algorithm));
                }
                budget.untimed(memory::reset);
                long start = System.nanoTime();
                Supplier<double[]> answer = analyst.run(algorithm, options.iterations);
                double millis = (System.nanoTime() - start) / 1e6;
                budget.untimed(() -> {
                    double megabytes = memory.peakMegabytes();
                    AnalyticsAnswers.check(algorithm, expected, answer.get());
                    workloads.journal.add(algorithm.title + ": memory, with the graph", "MB", variant, megabytes);
                });
                return millis;
            });
        }
    }
}
