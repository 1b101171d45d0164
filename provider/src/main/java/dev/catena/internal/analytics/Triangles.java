package dev.catena.internal.analytics;

import dev.catena.storage.internal.Side;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts sets of three vertices that are all joined, whatever the directions and however many edges. Each edge is
 * followed only towards its end of higher degree, so no vertex, hubs included, has many to follow.
 */
final class Triangles {
    private static final int SLICE_VERTICES = 512;

    private Triangles() {}

    static long count(EdgeList edges, Workers workers) {
        Adjacency higher = Adjacency.of(oriented(edges), Side.OUT, workers);
        int[] ends = new int[higher.vertexLimit()];
        int slices = ends.length / SLICE_VERTICES + 1;
        workers.forEach(slices, slice -> {
            for (int vertex = slice * SLICE_VERTICES;
                    vertex < Math.min(ends.length, (slice + 1) * SLICE_VERTICES);
                    vertex++) {
                ends[vertex] = removeRepeats(higher, vertex);
            }
        });
        AtomicLong total = new AtomicLong();
        AtomicInteger next = new AtomicInteger();
        workers.onEach(worker -> {
            boolean[] marked = new boolean[ends.length];
            for (int slice = next.getAndIncrement(); slice < slices; slice = next.getAndIncrement()) {
                Workers.checkInterrupt();
                long found = 0;
                for (int vertex = slice * SLICE_VERTICES;
                        vertex < Math.min(ends.length, (slice + 1) * SLICE_VERTICES);
                        vertex++) {
                    found += countFrom(vertex, higher, ends, marked);
                }
                total.addAndGet(found);
            }
        });
        return total.get();
    }

    private static EdgeList oriented(EdgeList edges) {
        int[] sources = edges.sources();
        int[] targets = edges.targets();
        int[] degrees = new int[edges.vertices().length()];
        for (int i = 0; i < edges.size(); i++) {
            degrees[sources[i]]++;
            degrees[targets[i]]++;
        }
        int[] lower = new int[edges.size()];
        int[] higher = new int[edges.size()];
        for (int i = 0; i < edges.size(); i++) {
            int source = sources[i];
            int target = targets[i];
            boolean turned =
                    degrees[source] > degrees[target] || (degrees[source] == degrees[target] && source > target);
            lower[i] = turned ? target : source;
            higher[i] = turned ? source : target;
        }
        return new EdgeList(edges.vertices(), lower, higher, edges.size());
    }

    /** Drops parallel edges and loops, and returns where the vertex's neighbours now end. */
    private static int removeRepeats(Adjacency graph, int vertex) {
        int[] neighbours = graph.neighbours();
        int start = graph.starts()[vertex];
        int end = start;
        Arrays.sort(neighbours, start, graph.starts()[vertex + 1]);
        for (int place = start; place < graph.starts()[vertex + 1]; place++) {
            if (neighbours[place] != vertex && (end == start || neighbours[end - 1] != neighbours[place])) {
                neighbours[end++] = neighbours[place];
            }
        }
        return end;
    }

    private static long countFrom(int vertex, Adjacency graph, int[] ends, boolean[] marked) {
        int[] starts = graph.starts();
        int[] neighbours = graph.neighbours();
        long found = 0;
        for (int place = starts[vertex]; place < ends[vertex]; place++) {
            marked[neighbours[place]] = true;
        }
        for (int place = starts[vertex]; place < ends[vertex]; place++) {
            int second = neighbours[place];
            for (int third = starts[second]; third < ends[second]; third++) {
                found += marked[neighbours[third]] ? 1 : 0;
            }
        }
        for (int place = starts[vertex]; place < ends[vertex]; place++) {
            marked[neighbours[place]] = false;
        }
        return found;
    }
}
