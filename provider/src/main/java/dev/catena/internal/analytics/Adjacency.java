package dev.catena.internal.analytics;

import dev.catena.storage.Side;

/** Each vertex's neighbours, packed: those of vertex v lie from {@code starts[v]} up to {@code starts[v + 1]}. */
public record Adjacency(int[] starts, int[] neighbours) {
    /** The neighbours on one side of each vertex, or on both. */
    public static Adjacency of(EdgeList edges, Side side) {
        // Counted two places on, so that filling leaves each start where it belongs.
        int[] starts = new int[edges.vertices().length() + 2];
        for (int i = 0; i < edges.size(); i++) {
            if (side != Side.IN) {
                starts[edges.sources()[i] + 2]++;
            }
            if (side != Side.OUT) {
                starts[edges.targets()[i] + 2]++;
            }
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        int[] neighbours = new int[starts[starts.length - 1]];
        for (int i = 0; i < edges.size(); i++) {
            if (side != Side.IN) {
                neighbours[starts[edges.sources()[i] + 1]++] = edges.targets()[i];
            }
            if (side != Side.OUT) {
                neighbours[starts[edges.targets()[i] + 1]++] = edges.sources()[i];
            }
        }
        return new Adjacency(starts, neighbours);
    }

    public int vertexLimit() {
        return starts.length - 2;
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
}
