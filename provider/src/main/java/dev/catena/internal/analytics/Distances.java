package dev.catena.internal.analytics;

import java.util.Arrays;

/**
 * A breadth-first search.
 *
 * @param order the refs reached, nearest first
 * @param hops by ref
 */
record Distances(int[] order, int[] hops) {
    static Distances from(int source, Adjacency graph) {
        int[] hops = new int[graph.vertexLimit()];
        int[] queue = new int[hops.length];
        Arrays.fill(hops, -1);
        hops[source] = 0;
        queue[0] = source;
        int reached = 1;
        for (int head = 0; head < reached; head++) {
            int vertex = queue[head];
            for (int place = graph.starts()[vertex]; place < graph.starts()[vertex + 1]; place++) {
                int next = graph.neighbours()[place];
                if (hops[next] < 0) {
                    hops[next] = hops[vertex] + 1;
                    queue[reached++] = next;
                }
            }
        }
        return new Distances(Arrays.copyOf(queue, reached), hops);
    }
}
