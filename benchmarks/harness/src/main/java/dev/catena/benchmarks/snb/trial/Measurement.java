package dev.catena.benchmarks.snb.trial;

import java.util.List;

/**
 * How one query went on one engine.
 *
 * @param run when the run began
 * @param coldMicros of its first run since the store was opened
 * @param micros the median over the sets of parameters, or the time-out if it was stopped
 * @param answers for the sets of parameters in order, as far as it came
 * @param failure empty unless it failed
 */
public record Measurement(
        String run, double coldMicros, double micros, boolean timedOut, List<Answer> answers, String failure) {
    public boolean failed() {
        return !failure.isEmpty();
    }
}
