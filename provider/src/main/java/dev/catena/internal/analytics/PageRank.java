package dev.catena.internal.analytics;

import dev.catena.storage.internal.Side;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Power iteration, with the rank of vertices that have no outgoing edge shared among all. Work is cut by edges, not by
 * vertices, so a hub's incoming edges are added up by several workers.
 */
final class PageRank {
    private static final int SLICE_EDGES = 1 << 15;

    private final BitSet vertices;
    private final Adjacency incoming;
    private final int[] outDegrees;
    private final double[] shares;
    private final double[] sums;

    PageRank(PackedView view, Workers workers) {
        EdgeList edges = view.edges();
        vertices = edges.vertices();
        incoming = view.adjacency(Side.IN, workers);
        outDegrees = new int[vertices.length()];
        for (int i = 0; i < edges.size(); i++) {
            outDegrees[edges.sources()[i]]++;
        }
        shares = new double[outDegrees.length];
        sums = new double[outDegrees.length];
    }

    /** Scores by ref, which add up to 1. It stops early once no score moves by as much as the tolerance. */
    double[] run(double damping, int iterations, double tolerance, Workers workers) {
        int count = vertices.cardinality();
        double[] scores = new double[sums.length];
        vertices.stream().forEach(vertex -> scores[vertex] = 1.0 / count);
        double change = Double.MAX_VALUE;
        for (int round = 0; round < iterations && change >= tolerance; round++) {
            double stranded = 0;
            for (int vertex = 0; vertex < scores.length; vertex++) {
                if (outDegrees[vertex] == 0) {
                    stranded += scores[vertex];
                } else {
                    shares[vertex] = scores[vertex] / outDegrees[vertex];
                }
            }
            gather(workers);
            double base = (1 - damping + damping * stranded) / count;
            change = 0;
            for (int vertex = vertices.nextSetBit(0); vertex >= 0; vertex = vertices.nextSetBit(vertex + 1)) {
                double score = base + damping * sums[vertex];
                change = Math.max(change, Math.abs(score - scores[vertex]));
                scores[vertex] = score;
            }
        }
        return scores;
    }

    /** The refs by falling score, and by ref among equals. */
    int[] bestFirst(double[] scores) {
        long[] refs = vertices.stream().asLongStream().toArray();
        // No score is negative, so their bits are in their order. A comparator would miss the cache at every step.
        long[] keys = new long[refs.length];
        Arrays.setAll(keys, place -> -Double.doubleToRawLongBits(scores[(int) refs[place]]));
        LongArrays.radixSort(keys, refs);
        return Arrays.stream(refs).mapToInt(ref -> (int) ref).toArray();
    }

    private void gather(Workers workers) {
        int edges = incoming.neighbours().length;
        double[] carried = new double[(edges + SLICE_EDGES - 1) / SLICE_EDGES];
        Arrays.fill(sums, 0);
        workers.forEach(
                carried.length,
                slice -> carried[slice] = gather(slice * SLICE_EDGES, Math.min(edges, (slice + 1) * SLICE_EDGES)));
        for (int slice = 0; slice < carried.length; slice++) {
            sums[incoming.ownerOf(slice * SLICE_EDGES)] += carried[slice];
        }
    }

    /** Returns the first vertex's part without storing it, since earlier slices may have parts of that vertex too. */
    private double gather(int from, int to) {
        int[] starts = incoming.starts();
        int[] neighbours = incoming.neighbours();
        int first = incoming.ownerOf(from);
        double carried = 0;
        for (int vertex = first, place = from; place < to; vertex++) {
            double sum = 0;
            for (int end = Math.min(to, starts[vertex + 1]); place < end; place++) {
                sum += shares[neighbours[place]];
            }
            if (vertex == first) {
                carried = sum;
            } else {
                sums[vertex] = sum;
            }
        }
        return carried;
    }
}
