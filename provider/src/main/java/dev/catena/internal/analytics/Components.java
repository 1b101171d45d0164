package dev.catena.internal.analytics;

import java.util.Arrays;

/** Weakly connected components, by union-find with path halving. */
final class Components {
    private Components() {}

    /** For each ref, the least ref in its component. */
    static int[] of(EdgeList edges) {
        int[] parents = new int[edges.vertices().length()];
        Arrays.setAll(parents, vertex -> vertex);
        for (int i = 0; i < edges.size(); i++) {
            int first = root(parents, edges.sources()[i]);
            int second = root(parents, edges.targets()[i]);
            parents[Math.max(first, second)] = Math.min(first, second);
        }
        // A parent is never greater than its child, so it is already settled.
        for (int vertex = 0; vertex < parents.length; vertex++) {
            parents[vertex] = parents[parents[vertex]];
        }
        return parents;
    }

    private static int root(int[] parents, int start) {
        int vertex = start;
        while (parents[vertex] != vertex) {
            parents[vertex] = parents[parents[vertex]];
            vertex = parents[vertex];
        }
        return vertex;
    }
}
