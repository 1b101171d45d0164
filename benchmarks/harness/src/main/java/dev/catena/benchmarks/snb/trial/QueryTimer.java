package dev.catena.benchmarks.snb.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Takes one query through its cold run, its warm-up and its measuring, and gives exactly one measurement. Every run's
 * answer must be that of the first with the same parameters. After a time-out or a failure it runs no more.
 */
final class QueryTimer {
    /** A query that runs for so long has warmed itself up. */
    private static final double SELF_WARMING_MICROS = 2e6;

    private interface Phase {
        void run() throws Exception;
    }

    private final Workspace.Task task;
    private final Watchdog watchdog;
    private final YardstickOptions options;
    private final Consumer<Measurement> sink;
    private final List<Callable<Driver.Run>> sets = new ArrayList<>();
    private final List<List<?>> firstRows = new ArrayList<>();
    private final List<Answer> answers = new ArrayList<>();
    private double coldMicros = Double.NaN;
    private boolean settled;

    QueryTimer(Workspace.Task task, Watchdog watchdog, YardstickOptions options, Consumer<Measurement> sink) {
        this.task = task;
        this.watchdog = watchdog;
        this.options = options;
        this.sink = sink;
    }

    void runCold(Driver driver) {
        attempt(() -> {
            for (Map<String, Object> parameters : task.query().parameterSets()) {
                sets.add(driver.prepare(task.dialect(), task.query().text(task.dialect()), parameters));
            }
            coldMicros = micros(0);
        });
    }

    void warmUp(long millis) {
        attempt(() -> {
            long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
            for (int run = 0; coldMicros < SELF_WARMING_MICROS && System.nanoTime() - end < 0; run++) {
                micros(run % sets.size());
            }
        });
    }

    /** Runs whole rounds, so that every engine's median is over the same sets. */
    void measure(long millis) {
        attempt(() -> {
            List<DoubleStream.Builder> times =
                    Stream.generate(DoubleStream::builder).limit(sets.size()).toList();
            long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
            do {
                for (int set = 0; set < sets.size(); set++) {
                    times.get(set).add(micros(set));
                }
            } while (System.nanoTime() - end < 0);
            double median = median(times.stream().mapToDouble(ofSet -> median(ofSet.build())));
            settle(new Measurement(options.run, coldMicros, median, false, answers, ""));
        });
    }

    private double micros(int set) throws Exception {
        Driver.Run run = watchdog.run(sets.get(set), this::timeOut);
        if (set == answers.size()) {
            answers.add(Answer.of(task, run.rows()));
            firstRows.add(run.rows());
        } else if (!run.rows().equals(firstRows.get(set))) {
            Answer answer = Answer.of(task, run.rows());
            if (!answer.equals(answers.get(set))) {
                throw new IllegalStateException(
                        "The answer for " + task.query().parameterSets().get(set) + " changed from " + answers.get(set)
                                + " to " + answer);
            }
        }
        return run.nanos() / 1e3;
    }

    private void attempt(Phase phase) {
        try {
            if (!settled) {
                phase.run();
            }
        } catch (TimeoutException e) {
            timeOut();
        } catch (Exception | OutOfMemoryError | StackOverflowError | AssertionError e) {
            System.err.println(task.name() + " failed");
            e.printStackTrace();
            settle(new Measurement(options.run, coldMicros, Double.NaN, false, answers, e.toString()));
        }
    }

    private void timeOut() {
        settle(new Measurement(options.run, coldMicros, options.timeoutMillis() * 1e3, true, answers, ""));
    }

    private void settle(Measurement measurement) {
        settled = true;
        sink.accept(measurement);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
