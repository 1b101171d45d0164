package dev.catena.search.internal.vector;

import java.util.List;

/** Arithmetic on rotated vectors, in loops that the JIT compiler turns into vector instructions where it can. */
final class Points {
    private Points() {}

    static float[] minus(float[] one, float[] other) {
        float[] difference = new float[one.length];
        for (int i = 0; i < difference.length; i++) {
            difference[i] = one[i] - other[i];
        }
        return difference;
    }

    /** Eight products at a time, since each addition to one sum waits for the last. */
    static float dot(float[] one, float[] other) {
        float even = 0;
        float odd = 0;
        for (int i = 0; i < one.length; i += 8) {
            even += (one[i] * other[i] + one[i + 1] * other[i + 1])
                    + (one[i + 2] * other[i + 2] + one[i + 3] * other[i + 3]);
            odd += (one[i + 4] * other[i + 4] + one[i + 5] * other[i + 5])
                    + (one[i + 6] * other[i + 6] + one[i + 7] * other[i + 7]);
        }
        return even + odd;
    }

    static float distance(float[] one, float[] other) {
        float[] apart = minus(one, other);
        return dot(apart, apart);
    }

    static float[] mean(List<float[]> points) {
        float[] mean = new float[points.get(0).length];
        float share = 1f / points.size();
        for (float[] point : points) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += point[i] * share;
            }
        }
        return mean;
    }
}
