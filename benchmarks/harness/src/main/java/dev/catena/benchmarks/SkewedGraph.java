package dev.catena.benchmarks;

import java.util.Arrays;
import java.util.Random;

/** A seeded graph with ten edges to a vertex, skewed at both ends. No edge is a loop, and no two join the same pair. */
public record SkewedGraph(int vertices, int[] sources, int[] targets) {
    static final int MIN_EDGES = 1000;

    static SkewedGraph of(int edges, long seed) {
        Random random = new Random(seed);
        int vertices = edges / 10;
        int[] byPopularity = Dataset.shuffled(vertices, random);
        int[] sources = new int[edges];
        int[] targets = new int[edges];
        long[] pairs = new long[Integer.highestOneBit(edges) * 4];
        Arrays.fill(pairs, -1);
        for (int edge = 0; edge < edges; ) {
            double from = random.nextDouble();
            double to = random.nextDouble();
            int source = byPopularity[(int) (vertices * from * from)];
            int target = byPopularity[(int) (vertices * to * to * to)];
            if (source != target && add(pairs, (long) Math.min(source, target) << 32 | Math.max(source, target))) {
                sources[edge] = source;
                targets[edge++] = target;
            }
        }
        return new SkewedGraph(vertices, sources, targets);
    }

    /** An open hash table: a set of boxed pairs would take more memory than some engines do. */
    private static boolean add(long[] table, long pair) {
        int slot = (int) (pair * 0x9E3779B97F4A7C15L >>> 33) & (table.length - 1);
        while (table[slot] >= 0 && table[slot] != pair) {
            slot = (slot + 1) & (table.length - 1);
        }
        boolean fresh = table[slot] < 0;
        table[slot] = pair;
        return fresh;
    }

    public int edges() {
        return sources.length;
    }

    /** Where the breadth-first search begins. */
    public int start() {
        return sources[0];
    }
}
