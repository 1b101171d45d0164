package dev.catena.benchmarks.snb.report;

import dev.catena.benchmarks.Report;
import dev.catena.benchmarks.snb.trial.Measurement;
import java.util.List;

/**
 * Catena's speed as a multiple of another's. A time-out is the least that a time can be, so it makes this a bound.
 *
 * @param atLeast whether the other timed out
 * @param atMost whether Catena did
 */
record Ratio(double value, boolean atLeast, boolean atMost) {
    static Ratio warm(Measurement catena, Measurement other) {
        return new Ratio(other.micros() / catena.micros(), other.timedOut(), catena.timedOut());
    }

    static Ratio cold(Measurement catena, Measurement other) {
        return new Ratio(coldMicros(other) / coldMicros(catena), coldTimedOut(other), coldTimedOut(catena));
    }

    static boolean coldTimedOut(Measurement measurement) {
        return Double.isNaN(measurement.coldMicros());
    }

    static double coldMicros(Measurement measurement) {
        return coldTimedOut(measurement) ? measurement.micros() : measurement.coldMicros();
    }

    static Ratio geometricMean(List<Ratio> ratios) {
        double logarithms =
                ratios.stream().mapToDouble(ratio -> Math.log(ratio.value)).sum();
        return new Ratio(
                Math.exp(logarithms / ratios.size()),
                ratios.stream().anyMatch(Ratio::atLeast),
                ratios.stream().anyMatch(Ratio::atMost));
    }

    String text() {
        String bound = atLeast && atMost ? "~" : atLeast ? ">" : atMost ? "<" : "";
        return bound + Report.number(value);
    }
}
