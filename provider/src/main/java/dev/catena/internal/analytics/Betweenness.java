package dev.catena.internal.analytics;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** Brandes's algorithm: a search by breadth from each source. An object is one worker's arrays. */
final class Betweenness {
    static final int WORKER_VERTEX_BYTES = 32;

    private final Adjacency graph;
    private final int[] hops;
    private final int[] queue;
    private final double[] paths;
    private final double[] dependency;
    private final double[] scores;

    private Betweenness(Adjacency graph) {
        int limit = graph.vertexLimit();
        this.graph = graph;
        this.hops = new int[limit];
        this.queue = new int[limit];
        this.paths = new double[limit];
        this.dependency = new double[limit];
        this.scores = new double[limit];
        Arrays.fill(hops, -1);
    }

    /** For each vertex, its shares of the shortest paths from the sources to all others, added up and scaled. */
    static double[] scores(Adjacency graph, int[] sources, double scale, Workers workers) {
        Betweenness[] shares = new Betweenness[workers.count()];
        // Fixed shares, added in order, give the same rounding each time.
        workers.onEach(worker -> {
            shares[worker] = new Betweenness(graph);
            for (int index = worker; index < sources.length; index += shares.length) {
                shares[worker].addPathsFrom(sources[index]);
            }
        });
        double[] total = new double[graph.vertexLimit()];
        for (Betweenness share : shares) {
            Arrays.setAll(total, vertex -> total[vertex] + scale * share.scores[vertex]);
        }
        return total;
    }

    /** So many of the vertices, the same ones each time; or all. */
    static int[] sources(BitSet vertices, int most) {
        int[] all = vertices.stream().toArray();
        return most >= all.length ? all : Arrays.copyOf(IntArrays.shuffle(all, new Random(0)), most);
    }

    private void addPathsFrom(int source) {
        int[] starts = graph.starts();
        int[] neighbours = graph.neighbours();
        int reached = 1;
        queue[0] = source;
        hops[source] = 0;
        paths[source] = 1;
        for (int head = 0; head < reached; head++) {
            Workers.checkInterrupt();
            int vertex = queue[head];
            for (int place = starts[vertex]; place < starts[vertex + 1]; place++) {
                int next = neighbours[place];
                if (hops[next] < 0) {
                    hops[next] = hops[vertex] + 1;
                    paths[next] = 0;
                    queue[reached++] = next;
                }
                if (hops[next] == hops[vertex] + 1) {
                    paths[next] += paths[vertex];
                }
            }
        }
        for (int index = reached - 1; index > 0; index--) {
            int vertex = queue[index];
            double onward = 0;
            for (int place = starts[vertex]; place < starts[vertex + 1]; place++) {
                int next = neighbours[place];
                if (hops[next] == hops[vertex] + 1) {
                    onward += (1 + dependency[next]) / paths[next];
                }
            }
            dependency[vertex] = paths[vertex] * onward;
            scores[vertex] += dependency[vertex];
        }
        for (int index = 0; index < reached; index++) {
            hops[queue[index]] = -1;
        }
    }
}
