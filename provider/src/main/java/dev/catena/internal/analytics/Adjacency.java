package dev.catena.internal.analytics;

import dev.catena.storage.internal.Side;
import java.util.Arrays;

/** Each vertex's neighbours, packed: those of vertex v lie from {@code starts[v]} up to {@code starts[v + 1]}. */
public record Adjacency(int[] starts, int[] neighbours) {
    /** The neighbours on one side of each vertex, or on both, in the order of the edges. */
    public static Adjacency of(EdgeList edges, Side side, Workers workers) {
        int limit = edges.vertices().length();
        // Each share of the edges has counters of its own, and so takes no locks. Together they are no more than the
        // edges.
        int shares = Math.max(1, Math.min(workers.count(), edges.size() / Math.max(1, limit)));
        int[][] places = new int[shares][limit];
        workers.forEach(shares, share -> count(edges, side, share, places));
        int[] starts = new int[limit + 1];
        int total = 0;
        for (int vertex = 0; vertex < limit; vertex++) {
            for (int[] own : places) {
                int count = own[vertex];
                own[vertex] = total;
                total += count;
            }
            starts[vertex + 1] = total;
        }
        int[] neighbours = new int[total];
        workers.forEach(shares, share -> fill(edges, side, share, places, neighbours));
        return new Adjacency(starts, neighbours);
    }

    private static int firstEdge(EdgeList edges, int share, int shares) {
        return (int) ((long) edges.size() * share / shares);
    }

    private static void count(EdgeList edges, Side side, int share, int[][] counts) {
        int[] own = counts[share];
        int end = firstEdge(edges, share + 1, counts.length);
        for (int i = firstEdge(edges, share, counts.length); i < end; i++) {
            if (side != Side.IN) {
                own[edges.sources()[i]]++;
            }
            if (side != Side.OUT) {
                own[edges.targets()[i]]++;
            }
        }
    }

    private static void fill(EdgeList edges, Side side, int share, int[][] places, int[] neighbours) {
        int[] own = places[share];
        int end = firstEdge(edges, share + 1, places.length);
        for (int i = firstEdge(edges, share, places.length); i < end; i++) {
            if (side != Side.IN) {
                neighbours[own[edges.sources()[i]]++] = edges.targets()[i];
            }
            if (side != Side.OUT) {
                neighbours[own[edges.targets()[i]]++] = edges.sources()[i];
            }
        }
    }

    public int vertexLimit() {
        return starts.length - 1;
    }

    public int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /** The vertex whose neighbours include this place. */
    int ownerOf(int place) {
        int low = 0;
        int high = vertexLimit() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (starts[middle + 1] <= place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A copy in which each neighbour stands once, in order. */
    Adjacency distinct() {
        int[] kept = neighbours.clone();
        int[] keptStarts = new int[starts.length];
        int end = 0;
        for (int vertex = 0; vertex < vertexLimit(); vertex++) {
            Workers.checkInterrupt();
            Arrays.sort(kept, starts[vertex], starts[vertex + 1]);
            for (int place = starts[vertex]; place < starts[vertex + 1]; place++) {
                if (end == keptStarts[vertex] || kept[end - 1] != kept[place]) {
                    kept[end++] = kept[place];
                }
            }
            keptStarts[vertex + 1] = end;
        }
        return new Adjacency(keptStarts, kept);
    }
}
