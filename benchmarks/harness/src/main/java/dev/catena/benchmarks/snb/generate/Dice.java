package dev.catena.benchmarks.snb.generate;

import java.time.Instant;
import java.util.List;
import java.util.Random;

/** The generator's one source of chance. It uses only what Java specifies exactly, so a seed means one graph. */
final class Dice {
    static final long START_MILLIS = Instant.parse("2010-01-01T00:00:00Z").toEpochMilli();
    static final long END_MILLIS = Instant.parse("2013-01-01T00:00:00Z").toEpochMilli();
    static final long DAY_MILLIS = 86_400_000;

    private final Random random;

    Dice(long seed) {
        this.random = new Random(seed);
    }

    double fraction() {
        return random.nextDouble();
    }

    boolean chance(double probability) {
        return fraction() < probability;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    <T> T among(List<T> values) {
        return values.get(below(values.size()));
    }

    double normal() {
        return random.nextGaussian();
    }

    /** A long tail around a given mean. */
    double logNormal(double mean) {
        return mean * StrictMath.exp(normal() - 0.5);
    }

    double exponential(double mean) {
        return -mean * StrictMath.log(1 - fraction());
    }

    /** Rounds up or down by chance, which keeps the mean of small numbers. */
    int round(double value) {
        return (int) (value + fraction());
    }

    /** A time between the given one and the end of the graph's history. */
    long after(long millis) {
        return millis + 1 + (long) (fraction() * Math.max(0, END_MILLIS - millis));
    }

    /** A time some hours later, as for a reply. */
    long soonAfter(long millis) {
        return millis + 1 + (long) exponential(DAY_MILLIS / 4.0);
    }
}
