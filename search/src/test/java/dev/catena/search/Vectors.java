package dev.catena.search;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded vectors of several shapes. */
final class Vectors {
    private Vectors() {}

    static float[] normal(Random random, int dimensions, double deviation) {
        float[] vector = new float[dimensions];
        for (int i = 0; i < dimensions; i++) {
            vector[i] = (float) (deviation * random.nextGaussian());
        }
        return vector;
    }

    /** Round clouds, of a radius in units of the distance of their centres from the origin. */
    static Supplier<float[]> clustered(Random random, int dimensions, int clusters, double radius) {
        List<float[]> centres = Stream.generate(() -> normal(random, dimensions, 1))
                .limit(clusters)
                .toList();
        return () -> {
            float[] centre = centres.get(random.nextInt(clusters));
            float[] vector = normal(random, dimensions, radius);
            for (int i = 0; i < dimensions; i++) {
                vector[i] += centre[i];
            }
            return vector;
        };
    }

    /** One cloud away from the origin, whose extent falls off from axis to axis as that of embeddings does. */
    static Supplier<float[]> tapering(Random random, int dimensions, double power) {
        double[] extents = IntStream.rangeClosed(1, dimensions)
                .mapToDouble(axis -> Math.pow(axis, -power))
                .toArray();
        return () -> {
            float[] vector = normal(random, dimensions, 1);
            for (int i = 0; i < dimensions; i++) {
                vector[i] = (float) (vector[i] * extents[i] + 0.1);
            }
            return vector;
        };
    }
}
