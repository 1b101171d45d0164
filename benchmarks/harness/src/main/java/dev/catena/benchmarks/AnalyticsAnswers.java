package dev.catena.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** The right answers of the algorithms, from plain arrays and by the plainest methods that are fast enough. */
final class AnalyticsAnswers {
    private static final double RELATIVE_ERROR = 1e-6;

    private final int vertices;
    private final int start;
    private final int[] sources;
    private final int[] targets;

    AnalyticsAnswers(SkewedGraph graph) {
        this.vertices = graph.vertices();
        this.start = graph.start();
        this.sources = graph.sources();
        this.targets = graph.targets();
    }

    double[] of(Algorithm algorithm, int iterations) {
        return switch (algorithm) {
            case PAGE_RANK -> pageRank(iterations);
            case COMPONENTS -> components();
            case DISTANCES -> distances();
            case TRIANGLES -> new double[] {triangles()};
        };
    }

    static void check(Algorithm algorithm, double[] expected, double[] answer) {
        double[] found = algorithm == Algorithm.COMPONENTS ? byLeastMember(answer) : answer;
        double error = algorithm == Algorithm.PAGE_RANK ? RELATIVE_ERROR : 0;
        for (int i = 0; i < expected.length; i++) {
            if (!(Math.abs(found[i] - expected[i]) <= error * Math.abs(expected[i]))) {
                throw new WrongAnswerException(algorithm + " gave " + found[i] + ", not " + expected[i] + ", at " + i);
            }
        }
    }

    private static double[] byLeastMember(double[] labels) {
        Map<Double, Integer> least = new HashMap<>();
        double[] renamed = new double[labels.length];
        Arrays.setAll(
                renamed, vertex -> labels[vertex] < 0 ? -1 : least.computeIfAbsent(labels[vertex], key -> vertex));
        return renamed;
    }

    private int[] degrees(int[] ends) {
        int[] degrees = new int[vertices];
        for (int end : ends) {
            degrees[end]++;
        }
        return degrees;
    }

    private double[] pageRank(int iterations) {
        int[] degrees = degrees(sources);
        double[] scores = new double[vertices];
        Arrays.fill(scores, 1.0 / vertices);
        for (int round = 0; round < iterations; round++) {
            double stranded = 0;
            for (int vertex = 0; vertex < vertices; vertex++) {
                stranded += degrees[vertex] == 0 ? scores[vertex] : 0;
                scores[vertex] *= Algorithm.DAMPING / Math.max(1, degrees[vertex]);
            }
            double[] next = new double[vertices];
            Arrays.fill(next, (1 - Algorithm.DAMPING + Algorithm.DAMPING * stranded) / vertices);
            for (int edge = 0; edge < sources.length; edge++) {
                next[targets[edge]] += scores[sources[edge]];
            }
            scores = next;
        }
        return scores;
    }

    private double[] components() {
        int[] least = new int[vertices];
        Arrays.setAll(least, vertex -> vertex);
        untilSettled(edge -> {
            int first = least[sources[edge]];
            int second = least[targets[edge]];
            least[first < second ? targets[edge] : sources[edge]] = Math.min(first, second);
            return first != second;
        });
        return Arrays.stream(least).asDoubleStream().toArray();
    }

    private double[] distances() {
        int[] hops = new int[vertices];
        Arrays.fill(hops, vertices);
        hops[start] = 0;
        untilSettled(edge -> {
            boolean shorter = hops[sources[edge]] + 1 < hops[targets[edge]];
            if (shorter) {
                hops[targets[edge]] = hops[sources[edge]] + 1;
            }
            return shorter;
        });
        return Arrays.stream(hops)
                .mapToDouble(far -> far == vertices ? -1 : far)
                .toArray();
    }

    private void untilSettled(IntPredicate changes) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int edge = 0; edge < sources.length; edge++) {
                changed |= changes.test(edge);
            }
        }
    }

    /** Each is found once, from its corner of least degree. */
    private long triangles() {
        int[] out = degrees(sources);
        int[] in = degrees(targets);
        long[] rank = new long[vertices];
        Arrays.setAll(rank, vertex -> (long) (out[vertex] + in[vertex]) << 32 | vertex);
        int[] lower = new int[sources.length];
        Arrays.setAll(lower, edge -> rank[sources[edge]] < rank[targets[edge]] ? sources[edge] : targets[edge]);
        int[] left = degrees(lower);
        int[][] higher = new int[vertices][];
        Arrays.setAll(higher, vertex -> new int[left[vertex]]);
        for (int edge = 0; edge < lower.length; edge++) {
            higher[lower[edge]][--left[lower[edge]]] = sources[edge] + targets[edge] - lower[edge];
        }
        int[] seenFrom = new int[vertices];
        Arrays.fill(seenFrom, -1);
        long count = 0;
        for (int first = 0; first < vertices; first++) {
            for (int second : higher[first]) {
                seenFrom[second] = first;
            }
            for (int second : higher[first]) {
                for (int third : higher[second]) {
                    count += seenFrom[third] == first ? 1 : 0;
                }
            }
        }
        return count;
    }
}
