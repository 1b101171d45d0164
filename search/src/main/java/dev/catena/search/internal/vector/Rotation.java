package dev.catena.search.internal.vector;

import dev.catena.storage.internal.VectorSimilarity;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A fixed random rotation, after padding to whole words of 64 coordinates. It keeps distances, and spreads any vector
 * evenly over the coordinates, which a {@link Code} relies on. It is part of the file format.
 */
final class Rotation {
    private static final int ROUNDS = 3;

    /** Squares of larger coordinates would overflow. Only estimates are made from what is cut. */
    private static final double MAX_COORDINATE = 1e15;

    private static final Map<Integer, Rotation> BY_WIDTH = new ConcurrentHashMap<>();

    final int width;
    private final int[][] places;
    private final float[][] factors;

    private Rotation(int width) {
        this.width = width;
        this.places = new int[ROUNDS][width];
        this.factors = new float[ROUNDS][width];
        Random random = new Random(width);
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < width; i++) {
                int other = random.nextInt(i + 1);
                places[round][i] = places[round][other];
                places[round][other] = i;
                factors[round][i] = random.nextBoolean() ? 0.125f : -0.125f;
            }
        }
    }

    static Rotation forDimensions(int dimensions) {
        return BY_WIDTH.computeIfAbsent((dimensions + Long.SIZE - 1) / Long.SIZE * Long.SIZE, Rotation::new);
    }

    /** The point whose squared distances to others are those of a similarity. */
    float[] pointOf(float[] vector, VectorSimilarity similarity) {
        double scale = 1;
        if (similarity == VectorSimilarity.COSINE) {
            double squared = 0;
            for (double coordinate : vector) {
                squared += coordinate * coordinate;
            }
            scale = 1 / Math.sqrt(squared);
        }
        float[] point = new float[width];
        for (int i = 0; i < vector.length; i++) {
            double scaled = vector[i] * scale;
            point[i] = (float) (Math.abs(scaled) < MAX_COORDINATE ? scaled : Math.copySign(MAX_COORDINATE, scaled));
        }
        float[] spare = new float[width];
        for (int round = 0; round < ROUNDS; round++) {
            int[] from = places[round];
            float[] signs = factors[round];
            for (int i = 0; i < width; i++) {
                spare[i] = point[from[i]] * signs[i];
            }
            hadamard(spare, point);
            hadamard(point, spare);
            float[] result = spare;
            spare = point;
            point = result;
        }
        return point;
    }

    /** Transforms each run of eight, and transposes each square of 64. Twice is Hadamard's transform of 64. */
    private static void hadamard(float[] in, float[] out) {
        for (int at = 0; at < in.length; at += 8) {
            float sum0 = in[at] + in[at + 1];
            float gap0 = in[at] - in[at + 1];
            float sum1 = in[at + 2] + in[at + 3];
            float gap1 = in[at + 2] - in[at + 3];
            float sum2 = in[at + 4] + in[at + 5];
            float gap2 = in[at + 4] - in[at + 5];
            float sum3 = in[at + 6] + in[at + 7];
            float gap3 = in[at + 6] - in[at + 7];
            int to = (at & ~63) + (at >> 3 & 7);
            out[to] = (sum0 + sum1) + (sum2 + sum3);
            out[to + 8] = (gap0 + gap1) + (gap2 + gap3);
            out[to + 16] = (sum0 - sum1) + (sum2 - sum3);
            out[to + 24] = (gap0 - gap1) + (gap2 - gap3);
            out[to + 32] = (sum0 + sum1) - (sum2 + sum3);
            out[to + 40] = (gap0 + gap1) - (gap2 + gap3);
            out[to + 48] = (sum0 - sum1) - (sum2 - sum3);
            out[to + 56] = (gap0 - gap1) - (gap2 - gap3);
        }
    }
}
