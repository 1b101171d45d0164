package dev.catena.benchmarks;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs workloads within their limits and into a journal, leaving out those that an earlier JVM settled. */
public final class Workloads {
    public static final String MICROS = "µs";
    static final String MILLIS = "ms";

    public final Journal journal;
    public final Options options;

    private volatile @Nullable Budget running;

    public Workloads(Journal journal, Options options) {
        this.journal = journal;
        this.options = options;
    }

    /** Work in many steps. */
    public void measure(String row, String unit, String variant, ToDoubleFunction<Budget> work) {
        if (!journal.has(row, variant)) {
            run(figure(row, unit, variant, Double.NaN), options.limitSeconds, work);
        }
    }

    /** The time of one step, so that the limit bounds it from below if it is stopped. */
    void measureOnce(String row, String unit, String variant, ToDoubleFunction<Budget> work) {
        if (!journal.has(row, variant)) {
            double limit = options.limitSeconds * (unit.equals(MILLIS) ? 1e3 : 1e6);
            run(figure(row, unit, variant, limit), options.limitSeconds, work);
        }
    }

    /** Work that other workloads need, and so is done again in a new JVM. False if it is or ever was cut short. */
    boolean load(String row, String unit, ToDoubleFunction<Budget> work) {
        return !journal.failed(row) && run(figure(row, unit, "", Double.NaN), options.loadLimitSeconds, work);
    }

    void skip(String row, String unit, String variant, String reason) {
        journal.add(figure(row, unit, variant, Double.NaN).with(Double.NaN, reason));
    }

    boolean isStuck() {
        Budget budget = running;
        return budget != null && budget.isStuck();
    }

    private Figure figure(String row, String unit, String variant, double value) {
        return new Figure(row, unit, journal.engine, variant, value, "");
    }

    private boolean run(Figure figure, long seconds, ToDoubleFunction<Budget> work) {
        journal.begin(figure.over(seconds));
        Budget budget = new Budget(seconds);
        running = budget;
        double value = work.applyAsDouble(budget);
        running = null;
        journal.add(figure.with(value, budget.note()));
        journal.end();
        return budget.note().isEmpty();
    }
}
