package dev.catena.search.internal.vector;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Divides points in two by 2-means. Each side gets a fair share, however the points lie. */
final class Bisection {
    private static final int ROUNDS = 5;
    private static final int LEAST_IS_ONE_IN = 8;

    private Bisection() {}

    /** For each of at least two points, whether it is on the second side. */
    static boolean[] of(List<float[]> points) {
        float[] first = farthest(points, Points.mean(points));
        float[] second = farthest(points, first);
        boolean[] sides = divide(points, first, second);
        for (int round = 1; round < ROUNDS; round++) {
            sides = divide(points, centre(points, sides, false), centre(points, sides, true));
        }
        return sides;
    }

    static float[] centre(List<float[]> points, boolean[] sides, boolean side) {
        return Points.mean(IntStream.range(0, sides.length)
                .filter(i -> sides[i] == side)
                .mapToObj(points::get)
                .toList());
    }

    private static boolean[] divide(List<float[]> points, float[] first, float[] second) {
        float[] axis = Points.minus(second, first);
        float[] middle = Points.mean(List.of(first, second));
        float[] along = new float[points.size()];
        int below = 0;
        for (int i = 0; i < along.length; i++) {
            along[i] = Points.dot(Points.minus(points.get(i), middle), axis);
            below += along[i] < 0 ? 1 : 0;
        }
        int[] order = IntStream.range(0, along.length).toArray();
        IntArrays.stableSort(order, (one, other) -> Float.compare(along[one], along[other]));
        int least = Math.max(1, along.length / LEAST_IS_ONE_IN);
        boolean[] sides = new boolean[along.length];
        for (int i = Math.max(least, Math.min(along.length - least, below)); i < order.length; i++) {
            sides[order[i]] = true;
        }
        return sides;
    }

    private static float[] farthest(List<float[]> points, float[] from) {
        return Collections.max(points, Comparator.comparingDouble(point -> Points.distance(point, from)));
    }
}
