package dev.catena.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Vector and full-text search. Both engines run the same Cypher on the same seeded data. */
final class SearchTrial implements Runnable {
    static final int TOP = 10;

    private static final int BATCH = 1000;

    final CypherRunner engine;
    final Workloads workloads;
    final Options options;

    SearchTrial(CypherRunner engine, Workloads workloads) {
        this.engine = engine;
        this.workloads = workloads;
        this.options = workloads.options;
    }

    @Override
    public void run() {
        if (options.vectors > 0) {
            inStore("vectors", new VectorTrial(this));
        }
        if (options.texts > 0) {
            inStore("texts", new TextTrial(this));
        }
    }

    private void inStore(String name, Runnable trial) {
        Folders.delete(options.stores());
        try (engine) {
            engine.open(options.stores().resolve(name), options.cacheBytes());
            trial.run();
        }
    }

    /** Runs a statement for batches of rows. False if it ran out of time. */
    boolean write(String row, int count, String statement, IntFunction<Map<String, Object>> rows) {
        return workloads.load(row, Figure.RATE, budget -> {
            long nanos = 0;
            int done = 0;
            for (; done < count && budget.goesOn(); done = Math.min(count, done + BATCH)) {
                List<Map<String, Object>> batch = IntStream.range(done, Math.min(count, done + BATCH))
                        .mapToObj(rows)
                        .toList();
                long start = System.nanoTime();
                engine.cypher("UNWIND $rows AS row " + statement, Map.of("rows", batch));
                nanos += System.nanoTime() - start;
            }
            budget.stoppedAt(done, count);
            return done * 1e9 / nanos;
        });
    }

    boolean build(String row, String statement) {
        return workloads.load(row, "s", budget -> {
            long start = System.nanoTime();
            createIndex(statement);
            return (System.nanoTime() - start) / 1e9;
        });
    }

    void createIndex(String statement) {
        engine.cypher(statement, Map.of());
        engine.cypher("CALL db.awaitIndexes(86400)", Map.of());
    }

    /** Asks numbered questions in turn, for twice the time to warm up and then for the time. */
    void measureRate(String row, int questions, IntFunction<?> ask) {
        workloads.measure(row, Figure.RATE, "", budget -> {
            double rate = 0;
            for (long millis : new long[] {2 * options.millis, options.millis}) {
                long start = System.nanoTime();
                int asked = 0;
                // Whole rounds, so that both engines have the same mix.
                while ((asked % questions != 0 || System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(millis))
                        && budget.goesOn()) {
                    Objects.requireNonNull(ask.apply(asked++ % questions));
                }
                rate = asked * 1e9 / (System.nanoTime() - start);
            }
            return rate;
        });
    }
}
