package dev.catena.benchmarks.snb.generate;

import java.util.Arrays;

/** Draws ranks from 0, the lower the likelier. */
final class Zipf {
    private final double[] sums;

    Zipf(int size, double exponent) {
        sums = new double[size];
        double sum = 0;
        for (int rank = 0; rank < size; rank++) {
            sum += StrictMath.pow(rank + 1, -exponent);
            sums[rank] = sum;
        }
    }

    int draw(Dice dice) {
        int found = Arrays.binarySearch(sums, dice.fraction() * sums[sums.length - 1]);
        return found < 0 ? -found - 1 : found;
    }
}
